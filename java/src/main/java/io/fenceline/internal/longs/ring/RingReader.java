package io.fenceline.internal.longs.ring;

import static io.fenceline.LongQueue.EMPTY;
import static io.fenceline.internal.longs.ring.Ring.SLOT;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.longs.common.Receiver;
import io.fenceline.internal.longs.linked.Node;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The receiving end of a FastForward ring, or of a chain of them. See {@link Ring}. */
@SuppressWarnings("unused")
public final class RingReader extends RingReaderFields implements LookAhead.End {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final int slotCount;
    private final LookAhead lookAhead;

    /** Asked when the next slot is empty. True means that the slot, perhaps in a new buffer, is worth another look. Null for a lone ring. */
    private final @Nullable BooleanSupplier whenEmpty;

    RingReader(long[] slots, int capacity, long firstCount, @Nullable BooleanSupplier whenEmpty) {
        this.slots = slots;
        this.slotCount = LookAhead.slotCount(capacity);
        this.lookAhead = new LookAhead(capacity);
        this.whenEmpty = whenEmpty;
        this.place = opened = Ring.placeAt(firstCount, slotCount);
    }

    /** Shaped as {@link RingWriter#offer(long)} is. */
    @Override
    public long poll() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || (int) place >= limit) {
            prepare();
        }
        long[] buffer = slots;
        int index = (int) place;
        // Pairs with the sender's release store or fence.
        long word = (long) SLOT.getAcquire(buffer, index);
        if (word == 0) {
            return link == null || link.successor() == null ? EMPTY : pollSlowly();
        }
        // Keeps the clears in order. Pairs with the sender's acquire load in Ring.isEmptyAt.
        SLOT.setRelease(buffer, index, 0L);
        place++;
        if ((long) PERMIT.getOpaque(this) <= NONE) {
            answer();
        }
        return word ^ EMPTY;
    }

    private void prepare() {
        admit();
        if ((int) place >= limit) {
            openWindow(true);
        }
    }

    @Override
    public long pop() {
        while (true) {
            if ((int) place >= limit) {
                openWindow(true);
            }
            long value = popInWindow();
            if (value != EMPTY || whenEmpty == null || !whenEmpty.getAsBoolean()) {
                return value;
            }
        }
    }

    /** A pop that does nothing but the usual case. EMPTY says only that the window is used up or its next slot is empty. */
    public long popInWindow() {
        long at = place;
        long[] buffer = slots;
        // These two pair as they do in poll.
        long word = (int) at < limit ? (long) SLOT.getAcquire(buffer, (int) at) : 0;
        if (word != 0) {
            SLOT.setRelease(buffer, (int) at, 0L);
            place++;
        }
        return word ^ EMPTY;
    }

    @Override
    public int pop(long[] into, int offset, int length) {
        return pop(into, offset, length, true);
    }

    public int pop(long[] into, int offset, int length, boolean slips) {
        int done = 0;
        for (boolean maySlip = slips; done < length; ) {
            if ((int) place >= limit) {
                openWindow(maySlip);
                maySlip = false;
            }
            int run = Math.min(length - done, limit - (int) place);
            int taken = takeRun(slots, (int) place, into, offset + done, run);
            place += taken;
            done += taken;
            if (taken < run && (whenEmpty == null || !whenEmpty.getAsBoolean())) {
                break;
            }
        }
        return done;
    }

    /** Takes values from consecutive slots, up to the first empty one. The accesses pair as they do in poll. */
    private static int takeRun(long[] slots, int first, long[] into, int offset, int run) {
        for (int i = 0; i < run; i++) {
            long word = (long) SLOT.getAcquire(slots, first + i);
            if (word == 0) {
                return i;
            }
            SLOT.setRelease(slots, first + i, 0L);
            into[offset + i] = word ^ EMPTY;
        }
        return run;
    }

    @Override
    public boolean isReady(int count) {
        return !Ring.isEmptyAt(slots, place, count - 1, slotCount);
    }

    /** For any thread: how many values lie between this end and the sender's place. */
    long distanceTo(long sendersPlace) {
        return Ring.between((long) PLACE.getOpaque(this), sendersPlace, slotCount);
    }

    private void openWindow(boolean maySlip) {
        int distance = lookAhead.readWindow(this, (int) Ring.between(opened, place, slotCount), maySlip);
        opened = Ring.wrapped(place, slotCount);
        place = opened;
        limit = Ring.limit(opened, distance, slotCount);
    }
}

/** The fields of {@link RingWriterFields}. */
@SuppressWarnings("NullAway.Init") // The subclass sets the slots.
abstract class RingReaderFields extends Receiver {
    static final VarHandle PLACE = VarHandles.field(MethodHandles.lookup(), "place", long.class);

    long place;
    int limit;
    long[] slots;
    long opened;

    /** In a chain, the node whose successor brings the next buffer. Null for a lone ring. */
    @Nullable
    Node link;
}
