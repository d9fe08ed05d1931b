package io.fenceline.internal.algorithm;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.core.Reader;
import java.util.function.BooleanSupplier;

/** The receiving end of a FastForward ring, or of a chain of them. */
public final class RingReader extends Ring implements Reader {
    /** Asked when the next slot is empty. True means that the slot, perhaps in a new buffer, is worth another look. */
    private final BooleanSupplier whenEmpty;

    RingReader(long[] slots, int capacity, long firstCount, BooleanSupplier whenEmpty) {
        super(false, slots, capacity, firstCount);
        this.whenEmpty = whenEmpty;
    }

    @Override
    public long pop() {
        long at = position;
        if (at == limit) {
            openWindow();
        }
        int index = index(at);
        long[] buffer = slots;
        // Pairs with the sender's release store or fence.
        long word = (long) SLOT.getAcquire(buffer, index);
        if (word == 0) {
            return popAfterMiss();
        }
        // Keeps the clears in order. Pairs with the sender's acquire load in Ring.isEmptyAt.
        SLOT.setRelease(buffer, index, 0L);
        POSITION.setOpaque((CursorFields) this, at + 1);
        return word ^ EMPTY;
    }

    private long popAfterMiss() {
        return whenEmpty.getAsBoolean() ? pop() : EMPTY;
    }

    @Override
    public int pop(long[] into, int offset, int length) {
        int done = 0;
        while (done < length) {
            if (position == limit) {
                openWindow();
            }
            int run = runLength(length - done);
            int taken = takeRun(slots, index(position), into, offset + done, run);
            moveTo(position + taken);
            done += taken;
            if (taken < run && !whenEmpty.getAsBoolean()) {
                break;
            }
        }
        return done;
    }

    /** Takes values from consecutive slots, up to the first empty one. The accesses pair as they do in pop. */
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

    boolean isEmpty() {
        // Ordered by the caller's acquire load, and by that of the pop which takes the value.
        return (long) SLOT.getOpaque(slots, index(position)) == 0;
    }

    private void openWindow() {
        limit = position + readWindow();
    }
}
