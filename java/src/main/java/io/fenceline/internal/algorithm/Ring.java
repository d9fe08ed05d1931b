package io.fenceline.internal.algorithm;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The FastForward ring of longs, seen from one end: what {@link RingWriter} and {@link RingReader} share. A slot holds
 * {@code value ^ EMPTY}, so 0 means empty.
 */
abstract class Ring extends LookAhead {
    static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

    /** Unused slots at both ends of the array, which keep its length and its neighbours off the lines in use. */
    static final int PADDING = 16;

    static final long[] NO_SLOTS = {};

    long[] slots;
    private final int mask;

    Ring(boolean sends, long[] slots, int capacity, long firstCount) {
        super(sends, capacity, firstCount);
        this.slots = slots;
        this.mask = slotCount(capacity) - 1;
    }

    static long[] newSlots(int capacity) {
        return new long[slotCount(capacity) + 2 * PADDING];
    }

    static long bytes(int capacity) {
        return Budget.ARRAY_HEADER_BYTES + (slotCount(capacity) + 2L * PADDING) * Long.BYTES;
    }

    /** How many slots lie between a position and the array's end. */
    static int beforeWrap(long at, int mask) {
        return mask + 1 - ((int) at & mask);
    }

    final int index(long at) {
        return PADDING + ((int) at & mask);
    }

    /** How many of the wanted slots lie in the window and before the array's end. */
    final int runLength(int wanted) {
        return Math.min(wanted, Math.min((int) (limit - position), beforeWrap(position, mask)));
    }

    @Override
    final void free() {
        slots = NO_SLOTS;
    }

    @Override
    final boolean isEmptyAt(long at) {
        return (long) SLOT.getAcquire(slots, index(at)) == 0;
    }
}
