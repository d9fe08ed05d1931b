package io.fenceline.internal.longs.common;

import io.fenceline.Algorithm;
import org.jspecify.annotations.Nullable;

/** A queue's options with the defaults filled in: the twin of {@code fl_options}. An option that does not apply is 0. */
public record QueueSpec(
        Algorithm algorithm,
        boolean fanIn,
        int capacity,
        int segmentSize,
        int cacheSize,
        long maxBytes,
        Clusters clusters,
        long firstCount) {
    public static final int MAX_CAPACITY = 1 << 30;
    public static final int MAX_CACHE_SIZE = 1 << 20;
    public static final int UNBOUNDED = 0;
    public static final long NO_LIMIT = 0;

    /** The defaults of {@code options.c}, which gives the reasons. */
    private static final int DEFAULT_SEGMENT_SIZE = 8192;

    private static final int DEFAULT_BUFFER_CACHE = 32;
    private static final int DEFAULT_LANE_SEGMENT_SIZE = 1024;
    private static final int DEFAULT_NODE_CACHE = 2048;
    private static final int DEFAULT_RING_SIZE = 1024;
    private static final int MAX_RING_SIZE = 1 << 29;

    /** A default buffer or cache takes at most this share of maxBytes, so that the queue can grow in steps. */
    private static final int SHARES_OF_LIMIT = 8;

    /** More than any engine needs for an empty queue, apart from its buffer and the slots of its caches. */
    private static final int FIXED_BYTES = 3072;

    /** The same for a fan-in without its lanes. */
    private static final int FAN_IN_BYTES = 1536;

    /** Fills in the options that are null, and checks those that depend on one another. */
    public static QueueSpec of(
            Algorithm algorithm,
            boolean fanIn,
            int capacity,
            @Nullable Integer segmentSize,
            @Nullable Integer cacheSize,
            long maxBytes,
            Clusters clusters,
            long firstCount) {
        int segment = resolve("segmentSize", segmentSize, defaultSegmentSize(algorithm, fanIn), algorithm, maxBytes);
        int cache = resolve("cacheSize", cacheSize, defaultCacheSize(algorithm), algorithm, maxBytes);
        if (isMpmc(algorithm) && segment > MAX_RING_SIZE) {
            throw new IllegalArgumentException(
                    "segmentSize must be at most " + MAX_RING_SIZE + " for " + algorithm + ", but is " + segment);
        }
        long fixed = FIXED_BYTES
                + (fanIn ? FAN_IN_BYTES : 0)
                + (algorithm == Algorithm.LCRQ_H ? (long) Integer.BYTES * clusters.cpus() : 0);
        while (maxBytes != NO_LIMIT && maxBytes < fixed + growingBytes(algorithm, segment, cache)) {
            if (segmentSize == null && segment > 1) {
                segment /= 2;
            } else if (cacheSize == null && cache > 0) {
                cache /= 2;
            } else {
                throw new IllegalArgumentException(
                        "maxBytes must be at least " + (fixed + growingBytes(algorithm, segment, cache))
                                + " to hold an empty queue with these options, but is " + maxBytes);
            }
        }
        return new QueueSpec(algorithm, fanIn, capacity, segment, cache, maxBytes, clusters, firstCount);
    }

    private static int defaultSegmentSize(Algorithm algorithm, boolean fanIn) {
        return switch (algorithm) {
            case USPSC -> fanIn ? DEFAULT_LANE_SEGMENT_SIZE : DEFAULT_SEGMENT_SIZE;
            case LCRQ, LCRQ_H -> DEFAULT_RING_SIZE;
            case FAST_FORWARD, LAMPORT, DSPSC, VYUKOV -> 0;
        };
    }

    private static int defaultCacheSize(Algorithm algorithm) {
        return switch (algorithm) {
            case USPSC, LCRQ, LCRQ_H -> DEFAULT_BUFFER_CACHE;
            case DSPSC -> DEFAULT_NODE_CACHE;
            case FAST_FORWARD, LAMPORT, VYUKOV -> 0;
        };
    }

    private static int resolve(String option, @Nullable Integer given, int usual, Algorithm algorithm, long maxBytes) {
        if (given != null && usual == 0) {
            throw new IllegalArgumentException(option + " does not apply to " + algorithm + ", which takes "
                    + (defaultCacheSize(algorithm) == 0 ? "" : "cacheSize, ") + "maxBytes, engine and waiting");
        }
        if (given != null) {
            return given;
        }
        long words = Math.max(maxBytes / SHARES_OF_LIMIT / Long.BYTES, 1);
        return maxBytes == NO_LIMIT ? usual : (int) Math.min(usual, Long.highestOneBit(words));
    }

    /** The part of an empty queue that grows with its options: a segment, and the slots of uSPSC's two caches. */
    private static long growingBytes(Algorithm algorithm, int segmentSize, int cacheSize) {
        return Long.BYTES * (isMpmc(algorithm) ? 2L * segmentSize : segmentSize + 2L * cacheSize);
    }

    private static boolean isMpmc(Algorithm algorithm) {
        return algorithm == Algorithm.LCRQ || algorithm == Algorithm.LCRQ_H;
    }

    public boolean takesManySenders() {
        return fanIn || isMpmc(algorithm);
    }

    public boolean takesManyReceivers() {
        return isMpmc(algorithm);
    }

    /** For a fan-in, whether its lanes are. */
    public boolean isBounded() {
        return capacity != UNBOUNDED;
    }
}
