package io.fenceline.internal.algorithm;

/**
 * How one end of a FastForward ring looks ahead and slips, whatever the slots hold. {@code ring.h} says why it is
 * correct, and {@code ring.c} gives the reasons for the constants. Java has no prefetch, so here a window takes in every
 * slot that is known to be ready.
 */
abstract class LookAhead extends Cursor {
    private static final int MAX_REACH = 8192;
    private static final int MIN_DISTANCE = 64;
    private static final int BLIND_WINDOW = 128;

    private final boolean sends;
    private final Slip slip;

    /** The capacity at the sender, 0 at the receiver: how far behind a position its probe lies. */
    private int lag;

    /** The furthest look ahead. */
    private int reach;

    LookAhead(boolean sends, int capacity, long firstCount) {
        super(firstCount);
        this.sends = sends;
        this.slip = new Slip(firstCount);
        setCapacity(capacity);
    }

    static int slotCount(int capacity) {
        return capacity == 1 ? 1 : Integer.highestOneBit(capacity - 1) << 1;
    }

    /** An acquire load of a position's slot. At the sender, it pairs with the release stores that clear the slots. */
    abstract boolean isEmptyAt(long at);

    final void setCapacity(int capacity) {
        lag = sends ? capacity : 0;
        reach = Math.min((capacity + 1) / 2, MAX_REACH);
    }

    /** Whether the next slots are ready for this end: free at the sender, filled at the receiver. */
    private boolean ready(int count) {
        return isEmptyAt(position + count - 1 - lag) == sends;
    }

    /** How many slots are ready, to within a half; 0 only if none is. Far to near, to keep off the other end's line. */
    final int lookAhead() {
        int count = reach;
        while (count > 0 && !ready(count)) {
            count /= 2;
        }
        return count;
    }

    private boolean inStream() {
        return reach >= MIN_DISTANCE && slip.inStream(position);
    }

    private boolean isClose(int distance) {
        return distance < reach / 2;
    }

    /** Lets the other end get away, if that has been paying, and returns the new distance to it. */
    private int slip(int distance) {
        if (!slip.isDue()) {
            return distance;
        }
        long start = System.nanoTime();
        while (!ready(reach) && System.nanoTime() - start < Slip.NANOS) {
            Thread.onSpinWait();
        }
        int after = lookAhead();
        slip.record(after > distance);
        return after;
    }

    /** For the sender: how many slots it may fill without looking again; 0 only if the ring is full. */
    final int writeWindow() {
        int distance = lookAhead();
        return isClose(distance) && inStream() ? slip(distance) : distance;
    }

    /**
     * For the receiver: how many slots to try before it asks again. Outside a stream it does not look ahead, which would
     * take lines from the sender and delay lone values.
     */
    final int readWindow() {
        int distance = 0;
        if (inStream()) {
            distance = lookAhead();
            if (isClose(distance)) {
                distance = slip(distance);
            }
        }
        return Math.max(distance, BLIND_WINDOW);
    }
}
