package io.fenceline.internal.longs.ring;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.longs.common.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The layout of a FastForward ring of longs; {@code ring.h} says why it is correct. A slot holds {@code value ^ EMPTY}, so 0
 * means empty.
 *
 * <p>An end's place is one long, its place: the laps that it has made in the upper half, and the array's own index in
 * the lower. So a call needs no mask and moves on by one store, and another thread can still tell the size. An end works in
 * windows that never wrap, and is brought round to the next lap when it opens one.
 */
final class Ring {
    static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(long[].class);

    /** Unused slots at both ends of the array, which keep its length and its neighbours off the lines in use. */
    static final int PADDING = 16;

    static final long[] NO_SLOTS = {};

    private Ring() {}

    static long[] newSlots(int capacity) {
        return new long[LookAhead.slotCount(capacity) + 2 * PADDING];
    }

    static long bytes(int capacity) {
        return Budget.ARRAY_HEADER_BYTES + (LookAhead.slotCount(capacity) + 2L * PADDING) * Long.BYTES;
    }

    /** The place after so many values. The laps count from just short of their wrap when the count does. */
    static long placeAt(long count, int slotCount) {
        return (count >> Integer.numberOfTrailingZeros(slotCount)) << Integer.SIZE | index(count, slotCount);
    }

    /** How many values lie from one place up to another; negative if the second is the earlier. */
    static long between(long from, long to, int slotCount) {
        int laps = (int) (to >> Integer.SIZE) - (int) (from >> Integer.SIZE);
        return (long) laps * slotCount + (int) to - (int) from;
    }

    /** The same place, on the next lap if it is past the last slot. */
    static long wrapped(long place, int slotCount) {
        return (int) place == PADDING + slotCount ? place + (1L << Integer.SIZE) - slotCount : place;
    }

    /** The index at which a window of at most so many slots from the place ends. */
    static int limit(long place, int slots, int slotCount) {
        return Math.min((int) place + slots, PADDING + slotCount);
    }

    /** An acquire load of the slot so far from a place. It pairs with the release stores that fill and clear slots. */
    static boolean isEmptyAt(long[] slots, long place, int distance, int slotCount) {
        return (long) SLOT.getAcquire(slots, index(place - PADDING + distance, slotCount)) == 0;
    }

    static int index(long count, int slotCount) {
        return PADDING + ((int) count & (slotCount - 1));
    }
}
