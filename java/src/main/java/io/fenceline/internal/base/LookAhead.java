package io.fenceline.internal.base;

/**
 * How one end of a FastForward ring looks ahead and slips, whatever the slots hold. {@code ring.h} says why it is
 * correct, and {@code ring.c} gives the reasons for the constants. Java has no prefetch, so here a window takes in every
 * slot that is known to be ready.
 */
public final class LookAhead extends Slip {
    public static final int MAX_REACH = 8192;

    private static final int MIN_DISTANCE = 64;
    private static final int BLIND_WINDOW = 128;

    @SuppressWarnings("unused")
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    /** The furthest look ahead. */
    private int reach;

    /** An end of a ring. */
    public interface End {
        /** Whether so many of its next slots are ready: free at the sender, filled at the receiver. */
        boolean isReady(int count);
    }

    public LookAhead(int capacity) {
        setCapacity(capacity);
    }

    public static int slotCount(int capacity) {
        return capacity == 1 ? 1 : Integer.highestOneBit(capacity - 1) << 1;
    }

    public void setCapacity(int capacity) {
        reach = Math.min((capacity + 1) / 2, MAX_REACH);
    }

    /**
     * For the sender, which has moved so many values since it last asked: how many slots it may fill without looking again;
     * 0 only if the ring is full.
     */
    public int writeWindow(End end, int moved, boolean maySlip) {
        count(moved);
        int distance = distance(end);
        return maySlip && isClose(distance) && reach >= MIN_DISTANCE && inStream() ? slip(end, distance) : distance;
    }

    /**
     * For the receiver: how many slots to try before it asks again. Outside a stream it does not look ahead, which would
     * take lines from the sender and delay lone values.
     */
    public int readWindow(End end, int moved, boolean maySlip) {
        count(moved);
        int distance = 0;
        if (reach >= MIN_DISTANCE && inStream()) {
            distance = distance(end);
            if (maySlip && isClose(distance)) {
                distance = slip(end, distance);
            }
        }
        return Math.max(distance, BLIND_WINDOW);
    }

    /** How many slots are ready, to within a half; 0 only if none is. Far to near, to keep off the other end's line. */
    private int distance(End end) {
        int count = reach;
        while (count > 0 && !end.isReady(count)) {
            count /= 2;
        }
        return count;
    }

    private boolean isClose(int distance) {
        return distance < reach / 2;
    }

    /** Lets the other end get away, if that has been paying, and returns the new distance to it. */
    private int slip(End end, int distance) {
        if (!isDue()) {
            return distance;
        }
        while (!end.isReady(reach) && holdBack()) {}
        int after = distance(end);
        record(after > distance);
        return after;
    }
}
