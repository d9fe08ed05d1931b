package io.fenceline.bench.run;

import io.fenceline.Engine;
import java.io.IOException;
import java.util.Optional;

/** What every command checks before it measures. */
public final class Limits {
    /** Keeps a queue for each of some twenty processes within a small machine's memory. */
    public static final int MAX_CAPACITY = 1 << 24;

    // The limits of the program in bench/c.
    public static final int MAX_VALUES = 1 << 24;
    public static final int MAX_BATCH = 1 << 16;
    public static final int MAX_THREADS = 256;

    private Limits() {}

    /** Also fails if nothing can be measured here. */
    public static Rounds.Effort effort(int rounds, int millis, int warmUps) throws IOException {
        requireRange("--rounds", rounds, 1000);
        requireRange("--millis", millis, 60_000);
        requireNativeLibrary();
        return new Rounds.Effort(rounds, millis, warmUps, 1);
    }

    public static void requireNativeLibrary() throws IOException {
        Optional<String> problem = Engine.FFM.whyUnavailable();
        if (problem.isPresent()) {
            throw new IOException("pinning and the native engines need the native library: " + problem.get());
        }
    }

    public static void requireRange(String option, int value, int most) {
        requireRange(option, value, 1, most);
    }

    public static void requireRange(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(option + " must be from " + least + " to " + most + ", but is " + value);
        }
    }
}
