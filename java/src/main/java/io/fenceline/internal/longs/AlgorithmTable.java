package io.fenceline.internal.longs;

import static io.fenceline.internal.longs.common.AlgorithmRow.Limits.NO_OPTIONS;
import static io.fenceline.internal.longs.common.Shape.FAN_IN;
import static io.fenceline.internal.longs.common.Shape.MPMC;
import static io.fenceline.internal.longs.common.Shape.MPSC;
import static io.fenceline.internal.longs.common.Shape.SPSC;
import static io.fenceline.internal.longs.common.Shape.UNBOUNDED_FAN_IN;
import static io.fenceline.internal.longs.common.Shape.UNBOUNDED_MPMC;
import static io.fenceline.internal.longs.common.Shape.UNBOUNDED_SPSC;

import io.fenceline.Algorithm;
import io.fenceline.internal.longs.bounded.PhaseRing;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.AlgorithmRow.Limits;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.lcrq.LcrqEndpoints;
import io.fenceline.internal.longs.linked.Dspsc;
import io.fenceline.internal.longs.linked.Vyukov;
import io.fenceline.internal.longs.ring.FastForward;
import io.fenceline.internal.longs.ring.Lamport;
import io.fenceline.internal.longs.ring.Uspsc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every algorithm for longs. The builder, the contract suite and the benchmarks read this table. Its twin in C is {@code
 * algorithm_table.h}, which gives the reasons for the defaults. The first row of a shape is that shape's default.
 */
public final class AlgorithmTable {
    private static final Limits BUFFERS = new Limits(8192, QueueSpec.MAX_CAPACITY, 32, 1, 2);
    private static final Limits NODES = new Limits(0, 0, 2048, 0, 2);
    private static final Limits RINGS = new Limits(1024, 1 << 29, 32, 2, 0);

    public static final List<AlgorithmRow> ROWS = List.of(
            new AlgorithmRow(Algorithm.FAST_FORWARD, 1, List.of(SPSC, FAN_IN), NO_OPTIONS),
            new AlgorithmRow(Algorithm.LAMPORT, 3, List.of(SPSC, FAN_IN), NO_OPTIONS),
            new AlgorithmRow(Algorithm.USPSC, 2, List.of(UNBOUNDED_SPSC, UNBOUNDED_FAN_IN), BUFFERS),
            new AlgorithmRow(Algorithm.DSPSC, 4, List.of(UNBOUNDED_SPSC), NODES),
            new AlgorithmRow(Algorithm.VYUKOV, 5, List.of(UNBOUNDED_SPSC), NO_OPTIONS),
            new AlgorithmRow(Algorithm.LCRQ, 6, List.of(UNBOUNDED_MPMC), RINGS),
            new AlgorithmRow(Algorithm.LCRQ_H, 7, List.of(UNBOUNDED_MPMC), RINGS),
            new AlgorithmRow(Algorithm.PHASE_MPSC, 8, List.of(MPSC), NO_OPTIONS),
            new AlgorithmRow(Algorithm.PHASE_MPMC, 9, List.of(MPMC), NO_OPTIONS));

    private AlgorithmTable() {}

    /** Each row's constructor on the Java engine. As references in the rows, they would all be loaded for the first queue. */
    static BareQueue onJava(QueueSpec spec, Budget budget) {
        return switch (spec.row().algorithm()) {
            case FAST_FORWARD -> FastForward.create(spec, budget);
            case LAMPORT -> Lamport.create(spec, budget);
            case USPSC -> Uspsc.create(spec, budget);
            case DSPSC -> Dspsc.create(spec, budget);
            case VYUKOV -> Vyukov.create(spec, budget);
            case LCRQ, LCRQ_H -> new LcrqEndpoints(spec, budget);
            case PHASE_MPSC, PHASE_MPMC -> new PhaseRing(spec, budget);
        };
    }

    /** Null if the shape's factory does not offer the algorithm. With no algorithm, the shape's default. */
    public static @Nullable AlgorithmRow find(Shape shape, @Nullable Algorithm algorithm) {
        for (AlgorithmRow row : ROWS) {
            if (row.shapes().contains(shape) && (algorithm == null || row.algorithm() == algorithm)) {
                return row;
            }
        }
        return null;
    }

    public static List<Algorithm> algorithmsOf(Shape shape) {
        return ROWS.stream()
                .filter(row -> row.shapes().contains(shape))
                .map(AlgorithmRow::algorithm)
                .toList();
    }
}
