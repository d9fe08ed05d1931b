package io.fenceline.internal.longs;

import io.fenceline.Algorithm;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.Clusters;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.run.cpu.CpuMap;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options that only an unbounded queue takes, each checked as it comes, and their defaults. */
public final class GrowthOptions {
    /** A fan-in has a buffer for each sender, and a mesh for each pair, so theirs are small. */
    private static final int LANE_SEGMENT_SIZE = 1024;

    /** A default buffer or cache takes at most this share of maxBytes, so that the queue can grow in steps. */
    private static final int SHARES_OF_LIMIT = 8;

    /** More than any engine needs for an empty queue, apart from its buffer and the slots of its caches. */
    private static final int FIXED_BYTES = 3072;

    /** The same for a fan-in without its lanes. */
    private static final int FAN_IN_BYTES = 1536;

    private final Shape shape;
    private @Nullable Integer segmentSize;
    private @Nullable Integer cacheSize;
    private long maxBytes = QueueSpec.NO_LIMIT;
    private @Nullable Clusters clusters;

    GrowthOptions(Shape shape) {
        this.shape = shape;
    }

    public void segmentSize(int values) {
        requireUnbounded("segmentSize");
        if (values < 1 || Integer.bitCount(values) != 1) {
            throw new IllegalArgumentException(
                    "segmentSize must be a power of two from 1 to " + QueueSpec.MAX_CAPACITY + ", but is " + values);
        }
        segmentSize = values;
    }

    public void cacheSize(int count) {
        requireUnbounded("cacheSize");
        Checks.requireRange("cacheSize", count, 0, QueueSpec.MAX_CACHE_SIZE);
        cacheSize = count;
    }

    public void maxBytes(long bytes) {
        requireUnbounded("maxBytes");
        Checks.requireRange("maxBytes", bytes, 1, Long.MAX_VALUE);
        maxBytes = bytes;
    }

    public void clusters(List<BitSet> groups) {
        clusters = Clusters.of(groups);
    }

    /** Fills in the options that were not given, and checks those that depend on one another. */
    public QueueSpec spec(AlgorithmRow row, int capacity, long firstCount) {
        Clusters chosen = chooseClusters(row);
        int usualSegment = shape.fanIn ? Math.min(row.segmentSize(), LANE_SEGMENT_SIZE) : row.segmentSize();
        int segment = resolve("segmentSize", segmentSize, usualSegment, row);
        int cache = resolve("cacheSize", cacheSize, row.cacheSize(), row);
        if (segment > row.maxSegmentSize()) {
            throw new IllegalArgumentException("segmentSize must be at most " + row.maxSegmentSize() + " for "
                    + row.algorithm() + ", but is " + segment);
        }
        long fixed = FIXED_BYTES
                + (shape.fanIn ? FAN_IN_BYTES : 0)
                + (chosen == null ? 0 : (long) Integer.BYTES * chosen.cpus());
        while (maxBytes != QueueSpec.NO_LIMIT && maxBytes < fixed + growingBytes(row, segment, cache)) {
            if (segmentSize == null && segment > 1) {
                segment /= 2;
            } else if (cacheSize == null && cache > 0) {
                cache /= 2;
            } else {
                throw new IllegalArgumentException(
                        "maxBytes must be at least " + (fixed + growingBytes(row, segment, cache))
                                + " to hold an empty queue with these options, but is " + maxBytes);
            }
        }
        return new QueueSpec(row, shape, capacity, segment, cache, maxBytes, chosen, firstCount);
    }

    private int resolve(String option, @Nullable Integer given, int usual, AlgorithmRow row) {
        if (given != null && usual == 0) {
            throw new IllegalArgumentException(option + " does not apply to " + row.algorithm() + ", which takes "
                    + (row.cacheSize() == 0 ? "" : "cacheSize, ") + "maxBytes, engine and waiting");
        }
        if (given != null) {
            return given;
        }
        long words = Math.max(maxBytes / SHARES_OF_LIMIT / Long.BYTES, 1);
        return maxBytes == QueueSpec.NO_LIMIT ? usual : (int) Math.min(usual, Long.highestOneBit(words));
    }

    /** The part of an empty queue that grows with its options: a segment, and the slots of uSPSC's two caches. */
    private static long growingBytes(AlgorithmRow row, long segmentSize, long cacheSize) {
        return Long.BYTES * (row.wordsPerSlot() * segmentSize + row.wordsPerCached() * cacheSize);
    }

    private @Nullable Clusters chooseClusters(AlgorithmRow row) {
        if (row.algorithm() == Algorithm.LCRQ_H) {
            return clusters != null ? clusters : Clusters.of(CpuMap.system().sockets);
        }
        if (clusters != null) {
            throw new IllegalArgumentException(
                    "clusters applies to LCRQ_H only, but the algorithm is " + row.algorithm());
        }
        return null;
    }

    private void requireUnbounded(String option) {
        if (shape.bounded) {
            throw new IllegalArgumentException(option + " applies to unbounded queues only; " + shape.factory
                    + " takes engine, algorithm and waiting");
        }
    }
}
