package io.fenceline;

import java.util.OptionalLong;

/**
 * A first-in, first-out queue of 64-bit values, used through its endpoints. It behaves the same on every
 * {@link Engine}.
 *
 * {@snippet :
 * try (LongQueue queue = LongQueues.spsc(1024).build();
 *         LongReceiver receiver = queue.receiver()) {
 *     Thread producer = Thread.ofPlatform().start(() -> {
 *         try (LongSender sender = queue.sender()) { // Closing the sender ends the stream.
 *             for (long value = 1; value <= 100; value++) {
 *                 sender.put(value);
 *             }
 *         } catch (InterruptedException e) {
 *             Thread.currentThread().interrupt();
 *         }
 *     });
 *     long sum = 0;
 *     for (long value = receiver.take(); value != LongQueue.EMPTY; value = receiver.take()) {
 *         sum += value;
 *     }
 *     producer.join();
 *     System.out.println(sum); // prints 5050
 * }
 * }
 *
 * <ul>
 *   <li><b>No hidden buffering.</b> A value can be received as soon as the call that sent it has returned. What the
 *       sender wrote before sending happens-before what the receiver does after receiving.
 *   <li><b>Ownership.</b> An endpoint belongs to the first thread that uses it, until that thread detaches it or ends.
 *       Any other thread gets {@link WrongThreadException}.
 *   <li><b>End of stream.</b> Once there has been a sender and every sender is closed, receivers drain what is left and
 *       then see the end. Once there has been a receiver and every receiver is closed, senders get {@link
 *       QueueClosedException}. Both are final.
 *   <li><b>Waiting</b> uses the monotonic clock. A call that can wait throws {@link InterruptedException} if its thread
 *       is interrupted on entry or while it waits, and clears the interrupt.
 *   <li><b>Memory.</b> A failed allocation throws {@link OutOfMemoryError} and leaves the contents whole.
 * </ul>
 *
 * <p>Any thread may call the methods of this interface. It is not meant to be implemented elsewhere, and may
 * gain default methods.
 */
public interface LongQueue extends AutoCloseable {
    /** The one value that cannot be sent. It stands for "nothing there" and for the end of the stream. */
    long EMPTY = Long.MIN_VALUE;

    /**
     * Opens a sending endpoint, which has no owner until it is used.
     *
     * @return the new sender
     * @throws IllegalStateException if the queue takes one sender and has it, or {@code maxBytes} leaves no room for
     *     another
     * @throws QueueClosedException if the queue is closed or its stream has ended
     */
    LongSender sender();

    /**
     * Opens a receiving endpoint, which has no owner until it is used.
     *
     * @return the new receiver
     * @throws IllegalStateException if the queue takes one receiver and has it, or {@code maxBytes} leaves no room for
     *     another
     * @throws QueueClosedException if the queue or its last receiver is closed
     */
    LongReceiver receiver();

    /**
     * {@return how many values are waiting} The count is exact while no thread sends or receives. It is never negative
     * or above the capacity, and is 0 once the queue is closed.
     */
    long size();

    /** {@return exactly how many values fit, or nothing if there is no such bound} */
    OptionalLong capacity();

    /** {@return the engine that runs this queue} */
    Engine engine();

    /** {@return the bytes held now, native or on the heap; 0 once the queue and its endpoints are closed} */
    long footprint();

    /**
     * Aborts: values not yet received are dropped, and blocked and later calls on the endpoints throw {@link
     * QueueClosedException}. To end a stream without losing values, close the sender instead.
     *
     * <p>This also closes each endpoint that the calling thread may close. The memory is freed once the remaining
     * endpoints have been closed by their owners, or else once the queue and its endpoints are unreachable. Closing
     * again is harmless.
     */
    @Override
    void close();
}
