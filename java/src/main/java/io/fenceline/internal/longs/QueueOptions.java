package io.fenceline.internal.longs;

import io.fenceline.Algorithm;
import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.Wait;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.EndpointQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.nativeengine.NativeQueue;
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

    /** Made when it is first needed, which for a bounded queue is never. */
    private @Nullable GrowthOptions growth;

    /** The capacity is ignored for an unbounded shape. */
    public QueueOptions(Shape shape, int capacity) {
        // Checks.requireRange would be one more class to load before a first value.
        if (shape.bounded && (capacity < 1 || capacity > QueueSpec.MAX_CAPACITY)) {
            throw Checks.outOfRange(
                    shape.fanIn ? "capacityPerSender" : "capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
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

    public GrowthOptions growth() {
        if (growth == null) {
            growth = new GrowthOptions(shape);
        }
        return growth;
    }

    public QueueSpec spec() {
        return shape.bounded && growth == null
                ? new QueueSpec(row, shape, capacity, 0, 0, QueueSpec.NO_LIMIT, null, firstCount)
                : growth().spec(row, capacity, firstCount);
    }

    public LongQueue build() {
        QueueSpec spec = spec();
        // JAVA is always available, so asking for it need not load EngineChoice.
        Engine chosen = engine == Engine.JAVA ? engine : EngineChoice.orPreferred(engine);
        return new EndpointQueue(bareQueue(spec, chosen), spec, chosen, wait);
    }

    /** The engine must be available. */
    public static BareQueue bareQueue(QueueSpec spec, Engine engine) {
        return engine == Engine.JAVA
                ? JavaEngine.create(spec)
                : NativeQueue.create(
                        spec, engine, Objects.requireNonNull(AlgorithmTable.find(Shape.UNBOUNDED_SPSC, null)));
    }
}
