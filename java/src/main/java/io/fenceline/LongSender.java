package io.fenceline;

import java.util.concurrent.TimeUnit;

/**
 * The sending end of a {@link LongQueue}. It belongs to the first thread that sends through it.
 *
 * {@snippet :
 * try (LongQueue queue = LongQueues.spsc(3).build();
 *         LongSender sender = queue.sender()) {
 *     sender.put(1);
 *     long[] batch = {2, 3, 4};
 *     System.out.println(sender.offer(batch, 0, batch.length)); // prints 2
 *     System.out.println(sender.offer(4)); // prints false
 * }
 * }
 *
 * <p>Every sending method throws {@link WrongThreadException} on another thread; {@link QueueClosedException} once this
 * sender, the queue or every receiver is closed; and {@link IllegalArgumentException}, with nothing sent, for {@link
 * LongQueue#EMPTY}.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface LongSender extends AutoCloseable {
    /**
     * Sends a value if there is room, without waiting for any.
     *
     * @param value the value
     * @return false if the queue is at its capacity or its {@code maxBytes}
     */
    boolean offer(long value);

    /**
     * Sends as many values as fit, in order, without waiting for room. Values beyond the queue's capacity, which cannot
     * fit, are not looked at.
     *
     * @param values holds the values
     * @param offset the index of the first
     * @param length how many to offer
     * @return how many were sent
     * @throws IndexOutOfBoundsException if the range is not within the array
     */
    int offer(long[] values, int offset, int length);

    /**
     * Sends a value, waiting up to a time for room.
     *
     * @param value the value
     * @param timeout how long to wait; zero or less makes one attempt
     * @param unit the unit of the timeout
     * @return false if the time ran out
     * @throws InterruptedException with the value not sent
     */
    boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Sends a value, waiting for room.
     *
     * @param value the value
     * @throws InterruptedException with the value not sent
     */
    void put(long value) throws InterruptedException;

    /**
     * Sends all the values, in order, waiting for room. They go as room appears, so a call that fails part of the way
     * has sent the first few. Use {@link #offer(long[], int, int)} where you must know how many.
     *
     * @param values holds the values
     * @param offset the index of the first
     * @param length how many to send
     * @throws InterruptedException with the rest not sent
     * @throws IndexOutOfBoundsException if the range is not within the array
     */
    void put(long[] values, int offset, int length) throws InterruptedException;

    /**
     * Frees this sender for the next thread that uses it. Does nothing if it has no owner.
     *
     * @throws WrongThreadException if another thread owns it
     */
    void detach();

    /**
     * Closes this sender. What it has sent is still delivered. Closing again is harmless.
     *
     * @throws WrongThreadException if another thread owns it and is alive
     */
    @Override
    void close();
}
