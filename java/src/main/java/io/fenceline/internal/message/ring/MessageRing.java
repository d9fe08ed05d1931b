package io.fenceline.internal.message.ring;

import static io.fenceline.internal.message.ring.MessageLayout.ENDED;
import static io.fenceline.internal.message.ring.MessageLayout.HEADER_BYTES;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.LONGS;
import static io.fenceline.internal.message.ring.MessageLayout.PADDING;
import static io.fenceline.internal.message.ring.MessageLayout.RECORD_UNIT;
import static io.fenceline.internal.message.ring.MessageLayout.STATUS_MASK;
import static io.fenceline.internal.message.ring.MessageLayout.recordHeader;
import static io.fenceline.internal.message.ring.MessageLayout.recordSize;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.Slip;
import io.fenceline.internal.binding.AddressSpace;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import org.jspecify.annotations.Nullable;

/**
 * One end of the ring of messages: Lamport's queue over bytes, where each end caches the other's position. {@code
 * message_ring.h} says why it survives a death or a damaged file, and {@code message_ring.c} gives the reasons for the
 * constants.
 */
@SuppressWarnings("unused")
public final class MessageRing extends MessageRingFields implements MessageCursor {
    private static final long MAX_POSITION = 1L << 62;
    private static final long CLOSE_BYTES = 16_384;
    private static final int VALUES_PER_MESSAGE = 4;

    // The hot paths spell their arithmetic out and use constants, because the JIT inlines nothing on a path that an
    // idle
    // spell has made look cold.
    private static final long SENDER_POSITION_AT = MessageLayout.positionAt(Role.SENDER);
    private static final long RECEIVER_POSITION_AT = MessageLayout.positionAt(Role.RECEIVER);
    private static final long RECEIVER_STATE_AT = MessageLayout.stateAt(Role.RECEIVER);
    private static final long SENDER_SLEEP_AT = MessageLayout.sleepAt(Role.SENDER);
    private static final long RECEIVER_SLEEP_AT = MessageLayout.sleepAt(Role.RECEIVER);

    /**
     * Checking the queue's own segment is a third of a message's cost. So where they may, the hot paths use bare addresses as C
     * does, and rely on the same: the caller keeps the queue mapped, and every offset has been checked here.
     */
    private static final @Nullable MemorySegment BARE = AddressSpace.IF_ALLOWED;

    /** A header is aligned, and this saves checking it. */
    private static final ValueLayout.OfLong HEADER = MessageLayout.LONG.withByteAlignment(1);

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final MemorySegment queue;

    /** Where the queue starts in the segment that the hot paths use. */
    private final long base;

    private final Role role;
    private final long capacity;
    private final int longest;
    private final Slip slip = new Slip();

    /** The queue must have passed {@link MessageLayout#check}. */
    public MessageRing(MemorySegment queue, Role role) {
        this.queue = queue;
        this.base = BARE != null ? queue.address() : 0;
        this.role = role;
        this.capacity = queue.byteSize() - HEADER_BYTES;
        this.longest = MessageLayout.longest(capacity);
    }

    @Override
    public boolean start() {
        // Pairs with the release store of a predecessor's position.
        long position = (long) LONGS.getAcquire(queue, MessageLayout.positionAt(role));
        offset = position % capacity;
        lap = position - offset;
        return position >= 0 && position < MAX_POSITION && position % RECORD_UNIT == 0 && look();
    }

    @Override
    public long claim(int length) {
        // A flag with no data behind it, so the load is opaque.
        if (((int) INTS.getOpaque(BARE != null ? BARE : queue, base + RECEIVER_STATE_AT) & STATUS_MASK) == ENDED) {
            return RECEIVER_CLOSED;
        }
        long at = offset + RECORD_UNIT;
        // Both ends of the room are multiples of the unit, so the length needs no rounding.
        return at + length <= stop ? at : claimSlowly(recordSize(length));
    }

    @Override
    public int commit(int length) {
        MemorySegment memory = BARE != null ? BARE : queue;
        if (pending != 0) {
            writePadding();
        }
        long at = offset;
        long position = lap + at;
        long size = (length + 2L * RECORD_UNIT - 1) & -RECORD_UNIT;
        memory.set(HEADER, base + HEADER_BYTES + at, ~(position >>> 3) << 32 | length);
        offset = at + size;
        messages++;
        // The record must be whole first. Pairs with the acquire load in look.
        LONGS.setRelease(memory, base + SENDER_POSITION_AT, position + size);
        // Opaque, so that the compiler keeps the load after the store.
        return (int) INTS.getOpaque(memory, base + RECEIVER_SLEEP_AT);
    }

    @Override
    public long peek() {
        long at = offset;
        if (at < stop) {
            // Loaded once, so that what is checked is what is used.
            long header = (long) LONGS.getOpaque(BARE != null ? BARE : queue, base + HEADER_BYTES + at);
            long length = header ^ ~((lap + at) >>> 3) << 32;
            if (length >= 0 && length <= longest && at + RECORD_UNIT + length <= stop) {
                pending = (length + 2 * RECORD_UNIT - 1) & -RECORD_UNIT;
                return at << MessageCursor.OFFSET_SHIFT | length;
            }
        }
        return peekSlowly();
    }

    @Override
    public int release() {
        MemorySegment memory = BARE != null ? BARE : queue;
        offset += pending;
        messages++;
        // This end must be done with the record first. The two accesses pair as they do in commit.
        LONGS.setRelease(memory, base + RECEIVER_POSITION_AT, lap + offset);
        return (int) INTS.getOpaque(memory, base + SENDER_SLEEP_AT);
    }

    private long claimSlowly(long size) {
        skip(0);
        long padding = offset + size > capacity ? capacity - offset : 0;
        if (lap + offset + padding + size > limit) {
            if (!refresh()) {
                return DAMAGED;
            }
            if (lap + offset + padding + size > limit) {
                return NOT_YET;
            }
        }
        if (padding == 0) {
            return offset + RECORD_UNIT;
        }
        // If this claim is aborted, the next comes here too and forgets the padding.
        pending = padding;
        stop = 0;
        return RECORD_UNIT;
    }

    private void writePadding() {
        queue.set(HEADER, HEADER_BYTES + offset, recordHeader(lap + offset, PADDING));
        skip(pending);
    }

    private long peekSlowly() {
        skip(0);
        if (lap + offset == limit) {
            if (!refresh()) {
                return DAMAGED;
            }
            if (lap + offset == limit) {
                return NOT_YET;
            }
        }
        long header = (long) LONGS.getOpaque(queue, HEADER_BYTES + offset);
        if (header == recordHeader(lap + offset, PADDING) && lap + capacity < limit) {
            skip(capacity - offset);
            header = (long) LONGS.getOpaque(queue, (long) HEADER_BYTES);
        }
        int length = (int) header;
        if (header != recordHeader(lap + offset, length)
                || length < 0
                || length > longest
                || offset + recordSize(length) > stop) {
            return DAMAGED;
        }
        pending = recordSize(length);
        return offset << MessageCursor.OFFSET_SHIFT | length;
    }

    /** Passes over bytes with nothing in hand, and begins the next lap if this one is over. */
    private void skip(long bytes) {
        pending = 0;
        offset += bytes;
        if (offset == capacity) {
            lap += capacity;
            offset = 0;
        }
        stop = Math.min(limit - lap, capacity);
    }

    /** Moves the limit up to where the other end allows. False if its position is impossible. */
    private boolean look() {
        // Pairs with the release stores in commit and release.
        long other = (long) LONGS.getAcquire(queue, MessageLayout.positionAt(role.peer()));
        long allowed = role == Role.SENDER ? other + capacity : other;
        if (Long.compareUnsigned(allowed - lap - offset, capacity) > 0 || allowed % RECORD_UNIT != 0) {
            return false;
        }
        limit = allowed;
        stop = Math.min(limit - lap, capacity);
        return true;
    }

    /** The same, but inside a stream it lets the other end get away. It does not look meanwhile: looking is the harm. */
    private boolean refresh() {
        if (!look()) {
            return false;
        }
        long before = limit;
        long ahead = before - lap - offset;
        if (ahead == 0) {
            return true;
        }
        // Messages that come one at a time count for so little that they are never a stream.
        slip.count(messages > 1 ? messages * VALUES_PER_MESSAGE : messages);
        messages = 0;
        if (ahead >= CLOSE_BYTES || capacity < 4 * CLOSE_BYTES || !slip.inStream() || !slip.isDue()) {
            return true;
        }
        while (slip.holdBack()) {}
        boolean sound = look();
        slip.record(limit > before);
        return sound;
    }
}

/** What changes with every message, between two paddings. */
abstract class MessageRingFields extends LeadingPadding {
    /** The position at which this lap began, and the way from there. The offset reaches the capacity before it wraps. */
    long lap;

    long offset;

    /** The position up to which this end is known to be free to go. */
    long limit;

    /** The offset up to which a call needs no decision: the limit's, or the ring's end. */
    long stop;

    /** The sender's padding before its claim, or the size of the receiver's record in hand. */
    long pending;

    /** Those moved since the limit last moved. */
    long messages;
}
