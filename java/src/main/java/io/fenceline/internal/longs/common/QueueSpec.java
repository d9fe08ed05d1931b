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
        Clusters clusters,
        long firstCount) {
    public static final int MAX_CAPACITY = 1 << 30;
    public static final int MAX_CACHE_SIZE = 1 << 20;
    public static final int UNBOUNDED = 0;
    public static final long NO_LIMIT = 0;

    /** A fan-in has a buffer for each sender, and a mesh for each pair, so theirs are small. */
    private static final int LANE_SEGMENT_SIZE = 1024;

    /** A default buffer or cache takes at most this share of maxBytes, so that the queue can grow in steps. */
    private static final int SHARES_OF_LIMIT = 8;

    /** More than any engine needs for an empty queue, apart from its buffer and the slots of its caches. */
    private static final int FIXED_BYTES = 3072;

    /** The same for a fan-in without its lanes. */
    private static final int FAN_IN_BYTES = 1536;

    /** Fills in the options that are null, and checks those that depend on one another. */
    public static QueueSpec of(
            AlgorithmRow row,
            Shape shape,
            int capacity,
            @Nullable Integer segmentSize,
            @Nullable Integer cacheSize,
            long maxBytes,
            Clusters clusters,
            long firstCount) {
        AlgorithmRow.Limits limits = row.limits();
        int usualSegment = shape.fanIn ? Math.min(limits.segmentSize(), LANE_SEGMENT_SIZE) : limits.segmentSize();
        int segment = resolve("segmentSize", segmentSize, usualSegment, row, maxBytes);
        int cache = resolve("cacheSize", cacheSize, limits.cacheSize(), row, maxBytes);
        if (segment > limits.maxSegmentSize()) {
            throw new IllegalArgumentException("segmentSize must be at most " + limits.maxSegmentSize() + " for "
                    + row.algorithm() + ", but is " + segment);
        }
        long fixed = FIXED_BYTES
                + (shape.fanIn ? FAN_IN_BYTES : 0)
                + (clusters == Clusters.ONE ? 0 : (long) Integer.BYTES * clusters.cpus());
        while (maxBytes != NO_LIMIT && maxBytes < fixed + growingBytes(limits, segment, cache)) {
            if (segmentSize == null && segment > 1) {
                segment /= 2;
            } else if (cacheSize == null && cache > 0) {
                cache /= 2;
            } else {
                throw new IllegalArgumentException(
                        "maxBytes must be at least " + (fixed + growingBytes(limits, segment, cache))
                                + " to hold an empty queue with these options, but is " + maxBytes);
            }
        }
        return new QueueSpec(row, shape, capacity, segment, cache, maxBytes, clusters, firstCount);
    }

    private static int resolve(String option, @Nullable Integer given, int usual, AlgorithmRow row, long maxBytes) {
        if (given != null && usual == 0) {
            throw new IllegalArgumentException(option + " does not apply to " + row.algorithm() + ", which takes "
                    + (row.limits().cacheSize() == 0 ? "" : "cacheSize, ") + "maxBytes, engine and waiting");
        }
        if (given != null) {
            return given;
        }
        long words = Math.max(maxBytes / SHARES_OF_LIMIT / Long.BYTES, 1);
        return maxBytes == NO_LIMIT ? usual : (int) Math.min(usual, Long.highestOneBit(words));
    }

    /** The part of an empty queue that grows with its options: a segment, and the slots of uSPSC's two caches. */
    private static long growingBytes(AlgorithmRow.Limits limits, long segmentSize, long cacheSize) {
        return Long.BYTES * (limits.wordsPerSlot() * segmentSize + limits.wordsPerCached() * cacheSize);
    }

    /** For a fan-in, whether its lanes are. */
    public boolean isBounded() {
        return capacity != UNBOUNDED;
    }
}
