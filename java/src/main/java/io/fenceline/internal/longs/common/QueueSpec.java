package io.fenceline.internal.longs.common;

import org.jspecify.annotations.Nullable;

/** A queue's options with the defaults filled in: the twin of {@code fl_options}. An option that does not apply is 0. */
public record QueueSpec(
        AlgorithmRow row,
        Shape shape,
        int capacity,
        int segmentSize,
        int cacheSize,
        long maxBytes,
        @Nullable Clusters clusters,
        long firstCount) {
    public static final int MAX_CAPACITY = 1 << 30;
    public static final int MAX_CACHE_SIZE = 1 << 20;
    public static final int UNBOUNDED = 0;
    public static final long NO_LIMIT = 0;

    /** For a fan-in, whether its lanes are. */
    public boolean isBounded() {
        return capacity != UNBOUNDED;
    }
}
