package io.fenceline.bench.probe;

import io.fenceline.Algorithm;
import io.fenceline.LongQueues;
import io.fenceline.internal.longs.AlgorithmTable;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.Shape;

/** Builders for the rows of the library's {@link AlgorithmTable}, so that no benchmark need list the algorithms. */
public final class Algorithms {
    private Algorithms() {}

    /** The shape in which an algorithm is measured under its own name. */
    public static Shape usualShape(AlgorithmRow row) {
        return row.shapes().getFirst();
    }

    /** From the public factory that the shape names, as a user would get it. An unbounded one ignores the capacity. */
    public static LongQueues.Builder builder(Algorithm algorithm, Shape shape, int capacity) {
        try {
            Object builder = shape.bounded
                    ? LongQueues.class.getMethod(shape.factory, int.class).invoke(null, capacity)
                    : LongQueues.class.getMethod(shape.factory).invoke(null);
            return ((LongQueues.Builder) builder).algorithm(algorithm);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("LongQueues." + shape.factory + " gave no builder", e);
        }
    }

    static LongQueues.Builder builder(String name, int capacity) {
        AlgorithmRow row = AlgorithmTable.ROWS.stream()
                .filter(each -> each.algorithm().name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No queue of longs is named " + name));
        return builder(row.algorithm(), usualShape(row), capacity);
    }
}
