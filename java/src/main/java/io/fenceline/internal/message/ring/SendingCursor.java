package io.fenceline.internal.message.ring;

import static io.fenceline.internal.message.layout.QueueMemory.ENDED;
import static io.fenceline.internal.message.layout.QueueMemory.HELD;
import static io.fenceline.internal.message.layout.QueueMemory.INTS;
import static io.fenceline.internal.message.layout.QueueMemory.IN_PASSING;
import static io.fenceline.internal.message.layout.QueueMemory.LONGS;
import static io.fenceline.internal.message.layout.QueueMemory.STATUS_MASK;
import static io.fenceline.internal.message.layout.Records.UNIT;

import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.layout.Records;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;

/** A sender in its lane, as in {@code ring_sending.c}. */
@SuppressWarnings("unused")
final class SendingCursor extends RingCursor implements MessageCursor.Sending {
    private static final long LONGEST_REACH = 16_384;

    /** A header is aligned, and this saves checking it. */
    private static final ValueLayout.OfLong HEADER = QueueMemory.LONG.withByteAlignment(1);

    /** From the readers' sleep word back to the receiver's state, in version 1. */
    private static final long TO_RECEIVERS_STATE = -8;

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final boolean isVersion1;

    SendingCursor(QueueMemory queue, int lane) {
        super(queue);
        this.isVersion1 = layout.isVersion1();
        this.lane = lane;
        this.ownAt = base + layout.sentAt(lane);
        this.peersSleepAt = base + MessageLayout.READERS_SLEEP_AT;
    }

    @Override
    public boolean start() {
        long position = queue.sent(lane);
        if (layout.observable()) {
            var present = new Checkpoint(queue, lane);
            bound = queue.number(layout.reachAt(lane));
            if (!present.findThePresent()
                    || !Records.isPosition(bound)
                    || Long.compareUnsigned(bound - present.position, capacity) > 0) {
                return false;
            }
            position = present.position;
            count = present.count;
        }
        return enter(lane, position) && look();
    }

    @Override
    public long claim(int length) {
        // A flag with no data behind it, so the load is opaque.
        if (isVersion1
                && ((int) INTS.getOpaque(BARE != null ? BARE : segment, peersSleepAt + TO_RECEIVERS_STATE)
                                & STATUS_MASK)
                        == ENDED) {
            return RECEIVER_CLOSED;
        }
        long at = offset + UNIT;
        // Both ends of the room are multiples of the unit, so the length needs no rounding.
        return at + length <= stop ? at : claimSlowly(Records.size(length));
    }

    @Override
    public int commit(int length) {
        MemorySegment memory = BARE != null ? BARE : segment;
        if (pending != 0) {
            writePadding();
        }
        long at = offset;
        long position = lap + at;
        long size = (length + 2L * UNIT - 1) & -UNIT;
        memory.set(HEADER, ringAt + at, ~(position >>> 3) << 32 | length);
        offset = at + size;
        messages++;
        // The record must be whole first. Pairs with the readers' load of the position.
        LONGS.setRelease(memory, ownAt, position + size);
        // Opaque, so that the compiler keeps the load after the store.
        return ((int) INTS.getOpaque(memory, peersSleepAt) & answers) == 0 ? 0 : MessageLayout.READERS_SLEEP_AT;
    }

    private long claimSlowly(long size) {
        skip(0);
        long padding = offset + size > capacity ? capacity - offset : 0;
        long end = position() + padding + size;
        if (end > limit && !refresh(true)) {
            return DAMAGED;
        }
        if (end > limit) {
            return NOT_YET;
        }
        if (end > bound) {
            reachPast(end);
        }
        skip(0);
        if (padding == 0) {
            return offset + UNIT;
        }
        // If this claim is aborted, the next comes here too and forgets the padding.
        pending = padding;
        stop = 0;
        return UNIT;
    }

    private void writePadding() {
        segment.set(HEADER, ringAt - base + offset, Records.header(position(), Records.PADDING));
        skip(pending);
    }

    /** Tells the observers of a stretch that takes in this end. */
    private void reachPast(long end) {
        long lapEnd = lap + (end <= lap + capacity ? capacity : 2 * capacity);
        long reach = Math.min(Math.min(end + Math.min((capacity / 16) & -UNIT, LONGEST_REACH), lapEnd), limit);
        Checkpoint.publish(queue, lane, position(), count + messages, reach);
        bound = reach;
    }

    @Override
    boolean look() {
        long position = position();
        long allowed = position + capacity;
        for (int place = 0; place < layout.places(); place++) {
            int status = statusOf(place);
            if (status == IN_PASSING) {
                return true;
            }
            if (status != ENDED) {
                long received = queue.received(lane, place);
                if (!Records.isPosition(received) || Long.compareUnsigned(position - received, capacity) > 0) {
                    return false;
                }
                allowed = Math.min(allowed, received + capacity);
            }
        }
        limit = allowed;
        return true;
    }

    /** Either this sees a receiver that is taking a closed place, or that receiver sees this position. */
    private int statusOf(int place) {
        if (isVersion1) {
            return HELD;
        }
        int status = queue.status(layout.lanes() + place);
        if (status != ENDED) {
            return status;
        }
        // Pairs with a joining receiver, which stores its status and then loads this sender's position.
        VarHandle.fullFence();
        return queue.status(layout.lanes() + place);
    }
}
