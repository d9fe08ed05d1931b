package io.fenceline.aeron;

/**
 * Tells a sender that sends singly when its values have begun to come as a stream. Now and then it times the gap between one call
 * and the next. No round trip is as short as the gaps that count, so a request is never held back to wait for company.
 */
final class Packing {
    private static final int CALLS_PER_SAMPLE = 8;
    private static final long STREAM_GAP_NANOS = 120;
    private static final int SAMPLES_IN_A_ROW = 3;

    private int calls;
    private int streak;
    private long leftAt;

    /** At the start of a send: whether to pack from now on. */
    boolean hasBecomeAStream() {
        if (++calls <= CALLS_PER_SAMPLE) {
            return false;
        }
        calls = 0;
        streak = System.nanoTime() - leftAt < STREAM_GAP_NANOS ? streak + 1 : 0;
        if (streak < SAMPLES_IN_A_ROW) {
            return false;
        }
        streak = 0;
        return true;
    }

    /** At its end. */
    void sent() {
        if (calls == CALLS_PER_SAMPLE) {
            leftAt = System.nanoTime();
        }
    }
}
