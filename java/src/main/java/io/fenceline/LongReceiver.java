package io.fenceline;

import java.util.concurrent.TimeUnit;

/**
 * The receiving end of a {@link LongQueue}. It belongs to the first thread that uses it.
 *
 * {@snippet :
 * try (LongQueue queue = LongQueues.spsc(1024).build();
 *         LongReceiver receiver = queue.receiver()) {
 *     try (LongSender sender = queue.sender()) {
 *         sender.put(new long[] {7, 8, 9}, 0, 3);
 *     }
 *     System.out.println(receiver.take()); // prints 7
 *     long[] batch = new long[64];
 *     System.out.println(receiver.take(batch, 0, batch.length)); // prints 2
 *     System.out.println(receiver.isFinished()); // prints true
 * }
 * }
 *
 * <p>Every method but {@link #detach()} and {@link #close()} throws {@link WrongThreadException} on another thread, and
 * {@link QueueClosedException} once this receiver or the queue is closed. A call that throws has taken nothing.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface LongReceiver extends AutoCloseable {
    /** {@return the oldest value, or {@link LongQueue#EMPTY} if nothing is there} */
    long poll();

    /**
     * Receives the values that are there, without waiting for any.
     *
     * @param into where to store them
     * @param offset the index for the first
     * @param length the most to receive
     * @return how many were received
     * @throws IndexOutOfBoundsException if the range is not within the array
     */
    int poll(long[] into, int offset, int length);

    /**
     * Receives a value, waiting up to a time for one.
     *
     * @param timeout how long to wait; zero or less makes one attempt
     * @param unit the unit of the timeout
     * @return the value, or {@link LongQueue#EMPTY} if the time ran out or the stream has ended
     * @throws InterruptedException if interrupted on entry or while waiting
     */
    long poll(long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Receives a value, waiting for one.
     *
     * @return the value, or {@link LongQueue#EMPTY} at the end of the stream
     * @throws InterruptedException if interrupted on entry or while waiting
     */
    long take() throws InterruptedException;

    /**
     * Waits for at least one value, then receives those that are there.
     *
     * @param into where to store them
     * @param offset the index for the first
     * @param length the most to receive; with 0 the call does not wait
     * @return how many were received, or -1 at the end of the stream
     * @throws InterruptedException if interrupted on entry or while waiting
     * @throws IndexOutOfBoundsException if the range is not within the array
     */
    int take(long[] into, int offset, int length) throws InterruptedException;

    /** {@return whether the stream has ended and every value has been received} */
    boolean isFinished();

    /**
     * Frees this receiver for the next thread that uses it. Does nothing if it has no owner.
     *
     * @throws WrongThreadException if another thread owns it
     */
    void detach();

    /**
     * Closes this receiver. Closing again is harmless.
     *
     * @throws WrongThreadException if another thread owns it and is alive
     */
    @Override
    void close();
}
