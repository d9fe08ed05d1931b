package io.fenceline.internal.longs;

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
    public static final List<AlgorithmRow> ROWS = List.of(
            new AlgorithmRow(Algorithm.FAST_FORWARD, 1, SPSC, FAN_IN),
            new AlgorithmRow(Algorithm.LAMPORT, 3, SPSC, FAN_IN),
            new AlgorithmRow(Algorithm.USPSC, 2, UNBOUNDED_SPSC, UNBOUNDED_FAN_IN)
                    .withSegments(8192, QueueSpec.MAX_CAPACITY, 1)
                    .withCache(32, 2),
            new AlgorithmRow(Algorithm.DSPSC, 4, UNBOUNDED_SPSC).withCache(2048, 2),
            new AlgorithmRow(Algorithm.VYUKOV, 5, UNBOUNDED_SPSC),
            linkedRings(Algorithm.LCRQ, 6),
            linkedRings(Algorithm.LCRQ_H, 7),
            new AlgorithmRow(Algorithm.PHASE_MPSC, 8, MPSC),
            new AlgorithmRow(Algorithm.PHASE_MPMC, 9, MPMC));

    private AlgorithmTable() {}

    private static AlgorithmRow linkedRings(Algorithm algorithm, int constantInC) {
        return new AlgorithmRow(algorithm, constantInC, UNBOUNDED_MPMC)
                .withSegments(1024, 1 << 29, 2)
                .withCache(32, 0);
    }

    /**
     * Each row's constructor on the Java engine. As references in the rows, they would all be loaded for the first queue. The
     * switch is on the name, since one on the enum loads three more classes.
     */
    static BareQueue onJava(QueueSpec spec, Budget budget) {
        return switch (spec.row().algorithm().name()) {
            case "FAST_FORWARD" -> FastForward.create(spec, budget);
            case "LAMPORT" -> Lamport.create(spec, budget);
            case "USPSC" -> Uspsc.create(spec, budget);
            case "DSPSC" -> Dspsc.create(spec, budget);
            case "VYUKOV" -> Vyukov.create(spec, budget);
            case "LCRQ", "LCRQ_H" -> new LcrqEndpoints(spec, budget);
            case "PHASE_MPSC", "PHASE_MPMC" -> new PhaseRing(spec, budget);
            default -> throw new IllegalStateException("AlgorithmTable has no constructor for " + spec.row());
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
