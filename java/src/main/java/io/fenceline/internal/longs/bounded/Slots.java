package io.fenceline.internal.longs.bounded;

import io.fenceline.internal.longs.common.Budget;
import java.util.Arrays;

/** The values of a {@link PhaseRing}: a slot for each cell, and a spare for each sender. Spares change hands under the queue's lock. */
final class Slots {
    static final long[] NONE = {};

    /** The spares that lie in the main array. Any more come in blocks of as many, which stay for later senders. */
    static final int OWN_SPARES = 64;

    private final Budget budget;
    private final int inMain;
    private long[] main;

    /** Only ever replaced by a longer one with the same blocks, before a slot of the new block is in any cell. */
    private volatile long[][] blocks = {};

    /** The spares that no sender has. It has room for all, so that returning one allocates nothing. */
    private int[] idle = new int[OWN_SPARES];

    private int idleCount;

    Slots(int capacity, Budget budget) {
        this.budget = budget;
        this.inMain = capacity + OWN_SPARES;
        this.main = new long[inMain + 2 * PhaseRing.PADDING];
        budget.add(Budget.ARRAY_HEADER_BYTES + (long) Long.BYTES * main.length + Integer.BYTES * OWN_SPARES);
        addIdle(capacity);
    }

    /** A plain load, which may race with the slot's next owner. The caller's step on the cell then fails. */
    long get(int slot) {
        return slot < inMain ? main[PhaseRing.PADDING + slot] : blockOf(slot)[(slot - inMain) % OWN_SPARES];
    }

    void set(int slot, long value) {
        if (slot < inMain) {
            main[PhaseRing.PADDING + slot] = value;
        } else {
            blockOf(slot)[(slot - inMain) % OWN_SPARES] = value;
        }
    }

    private long[] blockOf(int slot) {
        return blocks[(slot - inMain) / OWN_SPARES];
    }

    int takeSpare() {
        if (idleCount == 0) {
            int spares = (blocks.length + 1) * OWN_SPARES;
            if (spares >= PhaseRing.MAX_SENDERS) {
                throw new IllegalStateException(
                        "A queue on the JAVA engine takes at most " + PhaseRing.MAX_SENDERS + " senders at once");
            }
            long[][] more = Arrays.copyOf(blocks, blocks.length + 1);
            more[blocks.length] = new long[OWN_SPARES];
            idle = new int[spares + OWN_SPARES];
            addIdle(inMain + blocks.length * OWN_SPARES);
            blocks = more;
            budget.add(Budget.ARRAY_HEADER_BYTES + (long) (Long.BYTES + Integer.BYTES) * OWN_SPARES);
        }
        return idle[--idleCount];
    }

    void returnSpare(int slot) {
        idle[idleCount++] = slot;
    }

    private void addIdle(int first) {
        for (int i = OWN_SPARES - 1; i >= 0; i--) {
            returnSpare(first + i);
        }
    }

    void free() {
        main = NONE;
    }
}
