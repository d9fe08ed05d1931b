package io.fenceline.message;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Watches the messages of an {@linkplain MessageQueue.Builder#observable observable} queue, from the moment at which it was
 * opened. It never holds a sender back. If it falls a lane's capacity behind, it passes over messages and counts them. Those
 * that it does get are whole, and in their sender's order.
 *
 * {@snippet :
 * try (MessageQueue queue = MessageQueue.builder().receivers(0).observable().inMemory(4096);
 *         MessageObserver observer = queue.observer()) {
 *     try (MessageSender sender = queue.sender()) {
 *         for (int i = 0; i < 1000; i++) {
 *             sender.put(new byte[32]);
 *         }
 *     }
 *     int seen = 0;
 *     while (observer.take() != null) {
 *         seen++;
 *     }
 *     System.out.println(seen + observer.lost()); // prints 1000
 * }
 * }
 *
 * <p>It belongs to the first thread that uses it; others get {@link WrongThreadException}. A call that would wait throws {@link
 * PeerDiedException} if a sender has died and none is left.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface MessageObserver extends AutoCloseable {
    /**
     * Copies the next message out, if there is one.
     *
     * @return its bytes, or null
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] poll();

    /**
     * Copies the next message out, waiting a limited time for one.
     *
     * @param timeout how long to wait
     * @param unit its unit
     * @return its bytes, or null if the time ran out or the stream has ended
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] poll(long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Copies the next message out, waiting for one.
     *
     * @return its bytes, or null at the end of the stream
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] take() throws InterruptedException;

    /** {@return exactly how many messages it has passed over so far} Any thread may ask, also after the close. */
    long lost();

    /** {@return whether the stream has ended and every message has been copied or passed over} */
    boolean isFinished();

    /** Frees this observer for the next thread that uses it. If a living thread owns it, only that thread may call this. */
    void detach();

    /** Closes this observer, which affects nobody else. If a living thread owns it, only that thread may close it. */
    @Override
    void close();
}
