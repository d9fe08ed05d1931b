package io.fenceline.internal.message.ring;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.Slip;
import io.fenceline.internal.binding.AddressSpace;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.layout.Records;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * What the Java engine's cursors share. Each lane is Lamport's queue over bytes, where an endpoint caches the other side's
 * position. {@code message_ring.h} says why it survives a death or a damaged file, and the C files of the same parts give the
 * reasons for the constants.
 *
 * <p>The hot paths spell their arithmetic out, because the JIT inlines nothing on a path that an idle spell has made look cold.
 */
abstract class RingCursor extends LeadingPadding {
    static final long CLOSE_BYTES = 16_384;
    static final long UNBOUNDED = Long.MAX_VALUE;

    /**
     * Checking the queue's own segment is a third of a message's cost. So where they may, the hot paths use bare addresses as C
     * does, and rely on the same: the caller keeps the queue mapped, and every offset has been checked here.
     */
    static final @Nullable MemorySegment BARE = AddressSpace.IF_ALLOWED;

    private static final int VALUES_PER_MESSAGE = 4;

    final QueueMemory queue;
    final MessageLayout layout;
    final MemorySegment segment;
    final long capacity;

    /** Where the queue starts in the segment that the hot paths use. */
    final long base;

    /** The marks in a sleep word that this engine can do something about. */
    final int answers;

    private final Slip slip = new Slip();

    int lane;

    // In the hot paths' segment: the lane's ring, where this publishes its position, and the sleep word of those who
    // wait for it.
    long ringAt;
    long ownAt;
    long peersSleepAt;

    /** The position at which this lap began, and the way from there. The offset reaches the capacity before it wraps. */
    long lap;

    long offset;

    /** The position up to which the other side lets it go. */
    long limit;

    /** The sender's reach, or where the reader's turn in this lane ends. */
    long bound = UNBOUNDED;

    /** The offset up to which a call needs no decision. */
    long stop;

    /** The sender's padding before its claim, or the size of the reader's record in hand. */
    long pending;

    /** Those moved since the limit last moved. */
    long messages;

    /** Those before them; on an observable lane, a sender's from its first. */
    long count;

    RingCursor(QueueMemory queue) {
        this.queue = queue;
        this.layout = queue.layout;
        this.segment = queue.segment;
        this.capacity = layout.capacity();
        this.base = BARE != null ? segment.address() : 0;
        this.answers = layout.isVersion1() ? -1 : QueueMemory.PARKED;
    }

    /** Moves the limit up to where the other side allows. False if a position there is impossible. */
    abstract boolean look();

    final long position() {
        return lap + offset;
    }

    /** Goes to a position in a lane, with no room known. False if the position is impossible. */
    final boolean enter(int lane, long position) {
        if (!Records.isPosition(position)) {
            return false;
        }
        this.lane = lane;
        ringAt = base + layout.ringAt(lane);
        offset = position % capacity;
        lap = position - offset;
        limit = position;
        skip(0);
        return true;
    }

    /** Passes over bytes with nothing in hand, begins the next lap if this one is over, and works out where to stop. */
    final void skip(long bytes) {
        pending = 0;
        offset += bytes;
        if (offset == capacity) {
            lap += capacity;
            offset = 0;
        }
        stop = Math.min(Math.min(limit, bound) - lap, capacity);
    }

    /** Looks, and inside a stream may let the other side get away. It does not look meanwhile: looking is the harm. */
    final boolean refresh(boolean maySlip) {
        if (!look()) {
            return false;
        }
        long before = limit;
        long ahead = before - position();
        if (ahead == 0) {
            return true;
        }
        // Messages that come one at a time count for so little that they are never a stream.
        slip.count(messages > 1 ? messages * VALUES_PER_MESSAGE : messages);
        count += messages;
        messages = 0;
        if (!maySlip || ahead >= CLOSE_BYTES || capacity < 4 * CLOSE_BYTES || !slip.inStream() || !slip.isDue()) {
            return true;
        }
        while (slip.holdBack()) {}
        boolean sound = look();
        slip.record(limit > before);
        return sound;
    }
}
