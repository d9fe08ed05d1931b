package io.fenceline.internal.longs.bounded;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.fenceline.LongQueue;
import io.fenceline.internal.longs.QueueOptions;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.common.Writer;
import io.fenceline.internal.wait.BackOff;
import java.util.ArrayDeque;
import java.util.List;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.jetbrains.lincheck.datastructures.ThreadIdGen;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Model-checks the phase rings against a bounded deque. The check of obstruction freedom stops each thread at each of its
 * steps, and fails if another then has to wait.
 */
@Timeout(600)
class PhaseRingLincheckIT {
    private static final int THREADS = 3;
    private static int capacity;

    /** Each thread has endpoints of its own, and so have the parts before and after them. The phases start at their wrap. */
    public static class Many {
        private final Writer[] writers = new Writer[THREADS + 2];
        private final Reader[] readers = new Reader[THREADS + 2];

        public Many() {
            this(Shape.MPMC);
        }

        Many(Shape shape) {
            var options = new QueueOptions(shape, capacity);
            options.firstCount = -1;
            var ring = new PhaseRing(options.spec(), Budget.unlimited());
            for (int i = 0; i < writers.length; i++) {
                writers[i] = ring.openWriter();
                readers[i] = i == 0 || shape.manyReceivers ? ring.openReader() : readers[0];
            }
        }

        @Operation
        public boolean push(@Param(gen = ThreadIdGen.class) int thread, int value) {
            return writers[thread].push(value);
        }

        final long take(int thread) {
            return readers[thread].pop();
        }
    }

    /** With any number of receivers. */
    public static final class Mpmc extends Many {
        @Operation
        public long pop(@Param(gen = ThreadIdGen.class) int thread) {
            return take(thread);
        }
    }

    /** With one. */
    public static final class Mpsc extends Many {
        public Mpsc() {
            super(Shape.MPSC);
        }

        @Operation(nonParallelGroup = "receiver")
        public long pop(@Param(gen = ThreadIdGen.class) int thread) {
            return take(thread);
        }
    }

    /** What they must behave like. */
    public static final class Sequential {
        private final ArrayDeque<Long> queue = new ArrayDeque<>();

        public boolean push(int thread, int value) {
            return queue.size() < capacity && queue.add((long) value);
        }

        public long pop(int thread) {
            return queue.isEmpty() ? LongQueue.EMPTY : queue.remove();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theyAreLinearizableAndNobodyWaitsForAStoppedThread(int values) {
        capacity = values;
        for (Class<?> subject : List.of(Mpmc.class, Mpsc.class)) {
            new ModelCheckingOptions()
                    .sequentialSpecification(Sequential.class)
                    .checkObstructionFreedom(true)
                    // These loops touch nothing shared, and Lincheck would take them for waits.
                    .addGuarantee(forClasses(BackOff.class.getName())
                            .methods("afterLoss")
                            .ignore())
                    .minimizeFailedScenario(false)
                    .actorsBefore(2)
                    .threads(THREADS)
                    .actorsPerThread(2)
                    .actorsAfter(3)
                    .iterations(6)
                    .invocationsPerIteration(200)
                    .check(subject);
        }
    }
}
