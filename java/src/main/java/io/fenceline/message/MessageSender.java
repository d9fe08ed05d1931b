package io.fenceline.message;

import java.lang.foreign.MemorySegment;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A sending end of a {@link MessageQueue}. It belongs to the first thread that uses it; others get {@link
 * WrongThreadException}.
 *
 * {@snippet :
 * try (MessageQueue queue = MessageQueue.inMemory(4096);
 *         MessageSender sender = queue.sender();
 *         MessageReceiver receiver = queue.receiver()) {
 *     sender.put(new byte[] {1, 2, 3}); // Copies a message in.
 *
 *     MemorySegment room = sender.claim(2); // Writes a message in place.
 *     room.fill((byte) 7);
 *     sender.commit();
 *
 *     System.out.println(Arrays.toString(receiver.take())); // prints [1, 2, 3]
 *     System.out.println(Arrays.toString(receiver.take())); // prints [7, 7]
 * }
 * }
 *
 * <p>A message longer than {@link MessageQueue#maxLength()} is refused with {@link IllegalArgumentException}. On a queue
 * with the default numbers of senders and receivers and no observers, sending throws {@link io.fenceline.QueueClosedException}
 * while the receiver is closed. A call that would wait for a dead
 * receiver throws {@link PeerDiedException}. A call that throws has sent nothing.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface MessageSender extends AutoCloseable {
    /**
     * Copies a message in if there is room.
     *
     * @param message its bytes
     * @return true if the message was sent, false if there was no room
     */
    boolean offer(byte[] message);

    /**
     * Copies part of an array in if there is room.
     *
     * @param bytes holds the message
     * @param offset where it starts
     * @param length its length
     * @return true if the message was sent, false if there was no room
     */
    boolean offer(byte[] bytes, int offset, int length);

    /**
     * Copies a message in if there is room.
     *
     * @param message its bytes
     * @return true if the message was sent, false if there was no room
     */
    boolean offer(MemorySegment message);

    /**
     * Copies a message in, waiting a limited time for room.
     *
     * @param message its bytes
     * @param timeout how long to wait
     * @param unit its unit
     * @return whether room came in time
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    boolean offer(byte[] message, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Copies a message in, waiting a limited time for room.
     *
     * @param message its bytes
     * @param timeout how long to wait
     * @param unit its unit
     * @return whether room came in time
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    boolean offer(MemorySegment message, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Copies a message in, waiting for room.
     *
     * @param message its bytes
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(byte[] message) throws InterruptedException;

    /**
     * Copies part of an array in, waiting for room.
     *
     * @param bytes holds the message
     * @param offset where it starts
     * @param length its length
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(byte[] bytes, int offset, int length) throws InterruptedException;

    /**
     * Copies a message in, waiting for room.
     *
     * @param message its bytes
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(MemorySegment message) throws InterruptedException;

    /**
     * Waits for room to write a message in place. The next call must be {@link #commit} or {@link #abort}, and the
     * segment must not be used after it. The segment is a small object, which the JIT often removes;
     * {@link #claimOffset} allocates nothing.
     *
     * @param length the most bytes that the message will have
     * @return that many bytes, aligned to 8, with whatever was there before
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    MemorySegment claim(int length) throws InterruptedException;

    /**
     * Claims room if there is any.
     *
     * @param length the most bytes that the message will have
     * @return the claimed bytes, as from {@link #claim}, or null if there was no room
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    @Nullable
    MemorySegment tryClaim(int length);

    /**
     * Claims room, waiting a limited time for it.
     *
     * @param length the most bytes that the message will have
     * @param timeout how long to wait
     * @param unit its unit
     * @return the claimed bytes, as from {@link #claim}, or null if there was no room
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    @Nullable
    MemorySegment tryClaim(int length, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * {@return this sender's whole ring, which is the same segment at every call} Write only the bytes that {@link #claimOffset}
     * or {@link #tryClaimOffset} has given, and only until the claim ends. Any other write damages the queue.
     */
    default MemorySegment ring() {
        throw new UnsupportedOperationException("This sender has no ring");
    }

    /**
     * Does what {@link #claim} does, and makes no object.
     *
     * @param length the most bytes that the message will have
     * @return where they start in the {@link #ring}; a multiple of 8
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    default long claimOffset(int length) throws InterruptedException {
        long start = ring().address();
        return claim(length).address() - start;
    }

    /**
     * Claims room if there is any, and makes no object.
     *
     * @param length the most bytes that the message will have
     * @return where the claimed bytes start in the {@link #ring}, or -1 if there was no room
     */
    default long tryClaimOffset(int length) {
        long start = ring().address();
        MemorySegment room = tryClaim(length);
        return room == null ? -1 : room.address() - start;
    }

    /**
     * Claims room, waiting a limited time for it, and makes no object.
     *
     * @param length the most bytes that the message will have
     * @param timeout how long to wait
     * @param unit its unit
     * @return where the claimed bytes start in the {@link #ring}, or -1 if there was no room
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    default long tryClaimOffset(int length, long timeout, TimeUnit unit) throws InterruptedException {
        long start = ring().address();
        MemorySegment room = tryClaim(length, timeout, unit);
        return room == null ? -1 : room.address() - start;
    }

    /**
     * Sends all the claimed bytes.
     *
     * @throws IllegalStateException if no claim is open
     */
    void commit();

    /**
     * Sends the first {@code length} of the claimed bytes, and gives the rest back.
     *
     * @param length how many
     * @throws IllegalStateException if no claim is open
     */
    void commit(int length);

    /** Gives the claimed room back, and sends nothing. */
    void abort();

    /**
     * Frees this sender for the next thread that uses it. If a living thread owns it, only that thread may call this,
     * and only with no claim open.
     */
    void detach();

    /**
     * Closes this sender as {@link #close} does, but never ends the stream. Receivers wait for the next sender, so a program
     * that will restart calls this. A later {@code close()} does nothing.
     */
    default void leave() {
        throw new UnsupportedOperationException("This sender cannot leave without closing");
    }

    /**
     * Closes this sender, and drops an open claim. If it is the last open one, that ends the stream for good; one that has died
     * counts as open until it has a successor. If a living thread owns this sender, only that thread may close it.
     */
    @Override
    void close();
}
