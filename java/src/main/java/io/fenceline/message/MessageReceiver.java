package io.fenceline.message;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A receiving end of a {@link MessageQueue}. It belongs to the first thread that uses it; others get {@link
 * WrongThreadException}.
 *
 * {@snippet :
 * try (MessageQueue queue = MessageQueue.inMemory(4096);
 *         MessageReceiver receiver = queue.receiver()) {
 *     try (MessageSender sender = queue.sender()) {
 *         sender.put(new byte[] {42});
 *     }
 *     MessageHandler handler = (ring, offset, length) -> {
 *         System.out.println(ring.get(ValueLayout.JAVA_BYTE, offset)); // prints 42
 *     };
 *     while (receiver.take(handler, 64) != -1) {
 *         // Each call reads up to 64 messages in place, until the stream ends.
 *     }
 * }
 * }
 *
 * <p>What a dead sender committed is still delivered. If no other sender is left, a call that would wait throws {@link
 * PeerDiedException}.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface MessageReceiver extends AutoCloseable {
    /**
     * Copies the oldest message out, if there is one.
     *
     * @return its bytes, or null
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] poll();

    /**
     * Copies the oldest message out, waiting a limited time for one.
     *
     * @param timeout how long to wait
     * @param unit its unit
     * @return its bytes, or null if the time ran out or the stream has ended
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] poll(long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Copies the oldest message out, waiting for one.
     *
     * @return its bytes, or null at the end of the stream
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    byte @Nullable [] take() throws InterruptedException;

    /**
     * Passes the messages that are there to a handler, without copying them or waiting for any.
     *
     * @param handler reads each message
     * @param most the most messages to receive; at least 1
     * @return how many
     */
    int poll(MessageHandler handler, int most);

    /**
     * Receives in place, waiting a limited time for the first message.
     *
     * @param handler reads each message
     * @param most the most messages to receive; at least 1
     * @param timeout how long to wait
     * @param unit its unit
     * @return how many: 0 if the time ran out, and -1 at the end of the stream
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    int poll(MessageHandler handler, int most, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Receives in place, waiting for the first message.
     *
     * @param handler reads each message
     * @param most the most messages to receive; at least 1
     * @return how many, or -1 at the end of the stream
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    int take(MessageHandler handler, int most) throws InterruptedException;

    /** {@return whether the stream has ended and every message has been received} */
    boolean isFinished();

    /**
     * Frees this receiver for the next thread that uses it. If a living thread owns it, only that thread may call this.
     */
    void detach();

    /**
     * Closes this receiver, but keeps its place and the messages there for the next. Senders go on until their lanes are full,
     * and then wait. A program that will restart calls this. A later {@code close()} does nothing.
     */
    default void leave() {
        throw new UnsupportedOperationException("This receiver cannot leave without closing");
    }

    /**
     * Closes this receiver. If a living thread owns it, only that thread may close it.
     *
     * <p>With one sender, one receiver and no observers, that makes the sender's calls fail, and what has not been received stays
     * in the file for the receiver of a later {@link MessageQueue#open}. On any other queue the place then holds no sender back
     * and keeps nothing, so its next receiver joins at the present.
     */
    @Override
    void close();
}
