package io.fenceline.aeron;

import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.agrona.concurrent.UnsafeBuffer;

/**
 * The bytes of a stream that wait on one side, from the head to the tail. It is no ring, so that a message is always in one piece.
 * Instead its link's owner moves what is left to the front, under the lock. That is usually nothing, so the front stays in the cache.
 */
final class Backlog {
    final UnsafeBuffer bytes;

    /** The same memory. It is freed only once nobody can reach it. */
    final MemorySegment segment;

    /**
     * Published by whoever adds bytes. Each release store pairs with the acquire loads of whoever takes them: {@link Outbox} on
     * the sending side, and {@code ReceivingLink.fetch} on the other.
     */
    final AtomicInteger tail = new AtomicInteger();

    int head;

    /** The position in the stream of the first byte. */
    long base;

    Backlog() {
        ByteBuffer memory =
                ByteBuffer.allocateDirect(Frames.MOST_IN_FLIGHT + Long.BYTES).alignedSlice(Long.BYTES);
        this.bytes = new UnsafeBuffer(memory);
        this.segment = MemorySegment.ofBuffer(memory);
    }

    /** Returns how far the bytes have moved. */
    int moveToFront() {
        int distance = head;
        int left = tail.getPlain() - distance;
        if (distance != 0) {
            if (left != 0) {
                MemorySegment.copy(segment, distance, segment, 0, left);
            }
            base += distance;
            head = 0;
            tail.setRelease(left);
        }
        return distance;
    }
}
