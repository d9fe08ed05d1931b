package io.fenceline.internal.algorithm;

import static io.fenceline.internal.core.MessageLayout.HEADER_BYTES;
import static io.fenceline.internal.core.MessageLayout.INTS;
import static io.fenceline.internal.core.MessageLayout.LONG;
import static io.fenceline.internal.core.MessageLayout.LONGS;
import static io.fenceline.internal.core.MessageLayout.PADDING;
import static io.fenceline.internal.core.MessageLayout.RECORD_UNIT;
import static io.fenceline.internal.core.MessageLayout.recordHeader;
import static io.fenceline.internal.core.MessageLayout.recordSize;

import io.fenceline.internal.core.LeadingPadding;
import io.fenceline.internal.core.MessageCursor;
import io.fenceline.internal.core.MessageLayout;
import io.fenceline.internal.core.Role;
import java.lang.foreign.MemorySegment;

/**
 * One end of the ring of messages: Lamport's queue over bytes, where each end caches the other's position. {@code
 * message_ring.h} says why it survives a death or a damaged file, and {@code message_ring.c} gives the reasons for the
 * constants.
 */
@SuppressWarnings("unused")
public final class MessageRing extends MessageRingFields implements MessageCursor {
    private static final long MAX_POSITION = 1L << 62;
    private static final long CLOSE_BYTES = 16_384;
    private static final int VALUES_PER_MESSAGE = 2;

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final MemorySegment queue;
    private final Role role;
    private final long capacity;
    private final int longest;
    private final Slip slip = new Slip(0);

    /** The queue must have passed {@link MessageLayout#check}. */
    public MessageRing(MemorySegment queue, Role role) {
        this.queue = queue;
        this.role = role;
        this.capacity = queue.byteSize() - HEADER_BYTES;
        this.longest = MessageLayout.longest(capacity);
    }

    @Override
    public boolean start() {
        // Pairs with the release store in a predecessor's publish.
        position = (long) LONGS.getAcquire(queue, MessageLayout.positionAt(role));
        offset = position % capacity;
        return position >= 0 && position < MAX_POSITION && position % RECORD_UNIT == 0 && look();
    }

    @Override
    public long claim(int length) {
        if (MessageLayout.hasEnded(queue, Role.RECEIVER)) {
            return RECEIVER_CLOSED;
        }
        long size = recordSize(length);
        long padding = offset + size > capacity ? capacity - offset : 0;
        if (position + padding + size > limit) {
            if (!refresh()) {
                return DAMAGED;
            }
            if (position + padding + size > limit) {
                return NOT_YET;
            }
        }
        pending = padding;
        return (padding != 0 ? 0 : offset) + RECORD_UNIT;
    }

    @Override
    public int commit(int length) {
        if (pending != 0) {
            queue.set(LONG, HEADER_BYTES + offset, recordHeader(position, PADDING));
            advance(pending);
        }
        queue.set(LONG, HEADER_BYTES + offset, recordHeader(position, length));
        advance(recordSize(length));
        return publish(Role.SENDER);
    }

    @Override
    public long peek() {
        if (position == limit) {
            if (!refresh()) {
                return DAMAGED;
            }
            if (position == limit) {
                return NOT_YET;
            }
        }
        long header = header();
        if (header == recordHeader(position, PADDING) && capacity - offset < limit - position) {
            advance(capacity - offset);
            header = header();
        }
        int length = (int) header;
        long size = recordSize(length);
        if (header != recordHeader(position, length)
                || length < 0
                || length > longest
                || size > limit - position
                || size > capacity - offset) {
            return DAMAGED;
        }
        pending = size;
        return MessageCursor.recordOf(offset, length);
    }

    @Override
    public int release() {
        advance(pending);
        return publish(Role.RECEIVER);
    }

    /** Opaque, so that what is checked is what is used. */
    private long header() {
        return (long) LONGS.getOpaque(queue, HEADER_BYTES + offset);
    }

    private void advance(long bytes) {
        position += bytes;
        offset = offset + bytes == capacity ? 0 : offset + bytes;
    }

    /** Returns the sleep word of the other end. Opaque, so that the compiler keeps that load after the store. */
    private int publish(Role own) {
        count += VALUES_PER_MESSAGE;
        // This end must be done with the record first. Pairs with the acquire load in look.
        LONGS.setRelease(queue, MessageLayout.positionAt(own), position);
        return (int) INTS.getOpaque(queue, MessageLayout.sleepAt(own.peer()));
    }

    /** Moves the limit up to where the other end allows. False if its position is impossible. */
    private boolean look() {
        // Pairs with the release store in publish.
        long other = (long) LONGS.getAcquire(queue, MessageLayout.positionAt(role.peer()));
        long allowed = role == Role.SENDER ? other + capacity : other;
        if (Long.compareUnsigned(allowed - position, capacity) > 0 || allowed % RECORD_UNIT != 0) {
            return false;
        }
        limit = allowed;
        return true;
    }

    /** The same, but inside a stream it lets the other end get away. It does not look meanwhile: looking is the harm. */
    private boolean refresh() {
        if (!look()) {
            return false;
        }
        long before = limit;
        if (before == position
                || before - position >= CLOSE_BYTES
                || capacity < 4 * CLOSE_BYTES
                || !slip.inStream(count)
                || !slip.isDue()) {
            return true;
        }
        for (long start = System.nanoTime(); System.nanoTime() - start < Slip.NANOS; ) {
            Thread.onSpinWait();
        }
        boolean sound = look();
        slip.record(limit > before);
        return sound;
    }
}

/** What changes with every message, between two paddings. The fields are those of {@code fl_message_cursor}. */
abstract class MessageRingFields extends LeadingPadding {
    long position;
    long offset;
    long limit;
    long pending;
    long count;
}
