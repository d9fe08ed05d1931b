package io.fenceline.internal.base;

/** Slipping for the rings of many threads, whose calls ask once in so many values. {@code phase_ring.c} has the twin. */
@SuppressWarnings("unused")
public final class Spacing extends Slip {
    /** How often to ask. */
    public static final int PERIOD = 64;

    private static final int DISTANCE = 1024;
    private static final int LEAST_DISTANCE = 64;

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final int distance;

    public Spacing(int capacity) {
        distance = Math.min(capacity / 2, DISTANCE);
    }

    /** In a stream, lets the other side get away if it is close. Threads may share this, since it only guesses. */
    public void keep(LookAhead.End side, int moved) {
        count(moved);
        if (distance >= LEAST_DISTANCE && inStream() && !side.isReady(distance / 4) && isDue()) {
            while (!side.isReady(distance) && holdBack()) {}
            record(side.isReady(distance / 4));
        }
    }
}
