package io.fenceline.internal.longs;

import io.fenceline.Algorithm;
import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.Wait;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Clusters;
import io.fenceline.internal.longs.common.EndpointQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.nativeengine.NativeQueue;
import io.fenceline.internal.run.cpu.CpuMap;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The options of a queue of longs as a builder collects them, each checked as it comes; and the making of the queue. */
public final class QueueOptions {
    public final Shape shape;
    public @Nullable Engine engine;
    public Wait wait = Wait.PARK;

    /** Where the queue's counters start, so that a test can take them through their wrap. */
    public long firstCount;

    private final int capacity;
    private AlgorithmRow row;
    private @Nullable Integer segmentSize;
    private @Nullable Integer cacheSize;
    private long maxBytes = QueueSpec.NO_LIMIT;
    private @Nullable Clusters clusters;

    /** The capacity is ignored for an unbounded shape. */
    public QueueOptions(Shape shape, int capacity) {
        if (shape.bounded) {
            Checks.requireRange(shape.fanIn ? "capacityPerSender" : "capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
        }
        this.shape = shape;
        this.capacity = shape.bounded ? capacity : QueueSpec.UNBOUNDED;
        this.row = Objects.requireNonNull(AlgorithmTable.find(shape, null));
    }

    public void algorithm(Algorithm algorithm) {
        AlgorithmRow found = AlgorithmTable.find(shape, Objects.requireNonNull(algorithm, "algorithm"));
        if (found == null) {
            throw new IllegalArgumentException("algorithm must be one of " + AlgorithmTable.algorithmsOf(shape)
                    + " for " + shape.factory + ", but is " + algorithm);
        }
        row = found;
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

    public QueueSpec spec() {
        return QueueSpec.of(row, shape, capacity, segmentSize, cacheSize, maxBytes, chooseClusters(), firstCount);
    }

    public LongQueue build() {
        QueueSpec spec = spec();
        Engine chosen = EngineChoice.orPreferred(engine);
        return new EndpointQueue(bareQueue(spec, chosen), spec, chosen, wait);
    }

    /** The engine must be available. */
    public static BareQueue bareQueue(QueueSpec spec, Engine engine) {
        return engine == Engine.JAVA
                ? JavaEngine.create(spec)
                : NativeQueue.create(
                        spec, engine, Objects.requireNonNull(AlgorithmTable.find(Shape.UNBOUNDED_SPSC, null)));
    }

    private Clusters chooseClusters() {
        if (row.algorithm() == Algorithm.LCRQ_H) {
            return clusters != null ? clusters : Clusters.of(CpuMap.system().sockets);
        }
        if (clusters != null) {
            throw new IllegalArgumentException(
                    "clusters applies to LCRQ_H only, but the algorithm is " + row.algorithm());
        }
        return Clusters.ONE;
    }

    private void requireUnbounded(String option) {
        if (shape.bounded) {
            throw new IllegalArgumentException(option + " applies to unbounded queues only; " + shape.factory
                    + " takes engine, algorithm and waiting");
        }
    }
}
