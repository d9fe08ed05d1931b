package io.fenceline.internal.message.ring;

import static io.fenceline.internal.message.layout.QueueMemory.LONGS;
import static io.fenceline.internal.message.layout.Records.UNIT;

import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.layout.Records;

/** What receivers and observers share: they take from the live lanes in turn, as in {@code ring_reading.c}. */
abstract class ReadingCursor extends RingCursor implements MessageCursor {
    private static final long TURN_BYTES = 8192;

    private final long longest;

    /** The lanes that have a sender or may have messages left. */
    private final long[] live;

    private int liveCount;

    /** The stream's word when those were last listed. */
    private int stream;

    /** The lanes visited since one had a backlog, or had the chance to slip. */
    private int calm;

    /** The lane's offset among the rings. */
    private long ringOffset;

    ReadingCursor(QueueMemory queue) {
        super(queue);
        this.longest = layout.longest();
        this.live = new long[Math.ceilDiv(layout.lanes(), Long.SIZE)];
    }

    /** Up to where this reader has finished a lane. */
    abstract long ownPosition(int lane);

    /** Where {@link #ownAt} points for a lane, from the queue's start. */
    abstract long ownWordAt(int lane);

    /** Enters a lane for the first time. False if it is damaged. */
    abstract boolean startIn(int lane);

    /** What it makes of bytes that cannot be right. */
    abstract int recover();

    @Override
    public final boolean start() {
        listLiveLanes();
        for (int each = 0; each < layout.lanes(); each++) {
            if (!startIn(each)) {
                return false;
            }
        }
        bound = layout.lanes() == 1 ? UNBOUNDED : 0;
        return true;
    }

    public final long peek() {
        long at = offset;
        if (at < stop) {
            // Loaded once, so that what is checked is what is used.
            long header = (long) LONGS.getOpaque(BARE != null ? BARE : segment, ringAt + at);
            long length = header ^ ~((lap + at) >>> 3) << 32;
            if (length >= 0 && length <= longest && at + UNIT + length <= stop) {
                pending = (length + 2 * UNIT - 1) & -UNIT;
                return (ringOffset + at) << OFFSET_SHIFT | length;
            }
        }
        return peekSlowly();
    }

    private long peekSlowly() {
        skip(0);
        if (position() >= Math.min(limit, bound) && !turn()) {
            return recoverAndStay();
        }
        if (position() == limit) {
            return NOT_YET;
        }
        skip(0);
        long header = queue.number(ringAt - base + offset);
        if (header == Records.header(position(), Records.PADDING) && lap + capacity < limit) {
            // The turn goes on past the padding, or a second peek would give another lane's record.
            bound = Math.max(bound, lap + capacity + 1);
            skip(capacity - offset);
            header = queue.number(ringAt - base);
        }
        long length = header ^ Records.header(position(), 0);
        if (length < 0 || length > longest || offset + UNIT + length > Math.min(limit - lap, capacity)) {
            return recover();
        }
        pending = Records.size((int) length);
        return (ringOffset + offset) << OFFSET_SHIFT | length;
    }

    /** A lane that has overtaken an observer before its turn keeps that turn, or a slow observer would never get to it. */
    private int recoverAndStay() {
        int status = recover();
        if (status == OVERTAKEN && layout.lanes() > 1 && look()) {
            bound = position() + TURN_BYTES;
        }
        return status;
    }

    final boolean enter(int lane) {
        if (!enter(lane, ownPosition(lane))) {
            return false;
        }
        ownAt = base + ownWordAt(lane);
        peersSleepAt = base + layout.senderSleepAt(lane);
        ringOffset = layout.ringAt(lane) - layout.ringAt(0);
        return true;
    }

    @Override
    final boolean look() {
        long sent = queue.sent(lane);
        if (Long.compareUnsigned(sent - position(), capacity) > 0 || sent % UNIT != 0) {
            return false;
        }
        limit = sent;
        return true;
    }

    /** Turns to the next lane that has messages, if any has. False if it is damaged, or an observer has been overtaken. */
    private boolean turn() {
        if (layout.lanes() == 1) {
            return refresh(true);
        }
        if (queue.stream() != stream) {
            listLiveLanes();
        }
        int next = lane;
        for (int left = liveCount; left > 0; left--) {
            next = liveLaneAfter(next);
            calm = Math.min(calm + 1, layout.lanes());
            boolean goesOn = next == lane && position() < limit;
            if (goesOn || hasBacklog(next)) {
                if (!goesOn && !((next == lane || enter(next)) && refreshInTurn())) {
                    return false;
                }
                bound = position() + TURN_BYTES;
                break;
            }
        }
        return true;
    }

    /** It slips only after a whole round in which no lane was far ahead. */
    private boolean refreshInTurn() {
        boolean maySlip = calm >= liveCount;
        boolean sound = refresh(maySlip);
        if (maySlip || limit - position() >= CLOSE_BYTES) {
            calm = 0;
        }
        return sound;
    }

    /** A sender changes its lane's state, then the stream's word, and only then sends. */
    private void listLiveLanes() {
        stream = queue.stream();
        for (int each = 0; each < layout.lanes(); each++) {
            if ((live[each / Long.SIZE] & 1L << each) == 0 && queue.state(each) != 0) {
                live[each / Long.SIZE] |= 1L << each;
                liveCount++;
            }
        }
    }

    /** There must be one. */
    private int liveLaneAfter(int lane) {
        for (int next = lane + 1; ; next = (next / Long.SIZE + 1) * Long.SIZE) {
            next = next < layout.lanes() ? next : 0;
            long fromHere = live[next / Long.SIZE] >>> next;
            if (fromHere != 0) {
                return next + Long.numberOfTrailingZeros(fromHere);
            }
        }
    }

    /** A lane that has no messages for this reader, and no sender to add any, is no longer live. */
    private boolean hasBacklog(int lane) {
        boolean hasSender = QueueMemory.isHeld(queue.state(lane));
        if (queue.sent(lane) != ownPosition(lane)) {
            return true;
        }
        if (!hasSender) {
            live[lane / Long.SIZE] &= ~(1L << lane);
            liveCount--;
        }
        return false;
    }
}
