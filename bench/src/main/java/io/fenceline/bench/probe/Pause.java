package io.fenceline.bench.probe;

/**
 * The random pause of up to 100 ns between a thread's calls, which stops it from running many operations on lines that it
 * already holds. It is a chain of dependent steps, timed once, so that every contender, in Java or C, does the same work.
 */
public final class Pause {
    private static final int LONGEST_NANOS = 100;
    private static final int STEPS_PER_TRIAL = 200_000;
    private static final int TRIALS = 100;

    private Pause() {}

    /** Takes up to the given number of steps, and returns the next random number. */
    static long randomly(long random, int mostSteps) {
        return steps(random, (int) (((random >>> 32) * mostSteps) >>> 32) + 1);
    }

    private static long steps(long start, int count) {
        long random = start;
        for (long left = count; left > 0; left--) {
            random = (random ^ (random >>> 29)) * 6364136223846793005L + 1;
        }
        return random;
    }

    public static int stepsInLongest() {
        long quickest = Long.MAX_VALUE;
        for (long trial = 0, random = 1; trial < TRIALS && random != 0; trial++) {
            long start = System.nanoTime();
            random = steps(random, STEPS_PER_TRIAL);
            quickest = Math.min(quickest, System.nanoTime() - start);
        }
        return (int) ((long) LONGEST_NANOS * STEPS_PER_TRIAL / Math.max(quickest, 1));
    }
}
