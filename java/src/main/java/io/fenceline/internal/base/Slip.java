package io.fenceline.internal.base;

/**
 * Adaptive slipping: when to hold an end back so that the two ends work on different cache lines. An end slips only well
 * inside a stream, never for longer than {@link #NANOS}, and ever more rarely while slipping gains it nothing. {@code
 * slip.h} gives the reasons for the constants.
 */
public class Slip extends LeadingPadding {
    private static final long NANOS = 4000;
    private static final long STREAM_NANOS = 50;
    private static final long GAP_NANOS = 2000;
    private static final int SAMPLE = 64;
    private static final int LONG_RUN = 2048;
    private static final int MAX_PENALTY = 1023;

    /** When the rate was last taken, and the values since. */
    private long sampledNanos;

    private long moved;

    /** That rate, in whole nanoseconds a value. */
    private long pace;

    /** The values since the last pause; from {@link #LONG_RUN} on, a stream. */
    private long run;

    /** Chances to pass over after the next useless slip. */
    private int penalty;

    /** Chances still to pass over. */
    private int skips;

    public Slip() {}

    public final void count(long values) {
        if (values != 0) {
            moved += values;
        }
    }

    /** Whether the values have been coming for long with no pause. */
    public final boolean inStream() {
        long moved = this.moved;
        if (moved < SAMPLE) {
            return false;
        }
        long now = System.nanoTime();
        long elapsed = now - sampledNanos;
        boolean fast = elapsed < moved * STREAM_NANOS;
        if (run >= LONG_RUN) {
            run = fast ? 2 * LONG_RUN : run - LONG_RUN;
        } else {
            run = fast && elapsed < 2 * moved * pace + GAP_NANOS ? Math.min(run + moved, LONG_RUN) : 0;
        }
        pace = Math.min(elapsed / moved + 1, STREAM_NANOS);
        sampledNanos = now;
        this.moved = 0;
        return fast && run >= LONG_RUN;
    }

    /** Whether to take this chance to slip, which {@link #inStream} has just given. */
    public final boolean isDue() {
        if (skips <= 0) {
            return true;
        }
        skips--;
        return false;
    }

    /** Waits a moment, and returns whether the slip may go on. */
    public final boolean holdBack() {
        Thread.onSpinWait();
        return System.nanoTime() - sampledNanos < NANOS;
    }

    /** Ends a slip, whose own time is no pause in the stream. */
    public final void record(boolean gained) {
        run = gained || penalty == 0 ? run : 0;
        skips = gained ? 0 : penalty;
        penalty = gained ? penalty / 2 : (penalty * 2 + 1) & MAX_PENALTY;
        sampledNanos = System.nanoTime();
    }
}
