package io.fenceline.internal.longs.lcrq;

import io.fenceline.internal.longs.common.Budget;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Model-checks the ring and the list at ring size 2: linearizable against a plain deque, and obstruction-free. */
@Timeout(600)
class LcrqLincheckIT {
    /** The queue under test. Values are never 0, which stands for "empty". */
    public static final class Concurrent {
        private final Lcrq queue = new Lcrq(2, 0, Budget.unlimited());

        /** Shared, because with no limit on memory all it keeps is a hint. */
        private final Lcrq.End end = new Lcrq.End(0, null);

        @Operation
        public void push(int value) {
            queue.push(end, new long[] {2L * value + 1}, 0, 1);
        }

        @Operation
        public long pop(boolean lookFirst) {
            long[] into = new long[1];
            queue.pop(end, into, 0, 1, lookFirst);
            return into[0];
        }
    }

    /** What it must behave like. */
    public static final class Sequential {
        private final ArrayDeque<Long> queue = new ArrayDeque<>();

        public void push(int value) {
            queue.add(2L * value + 1);
        }

        public long pop(boolean lookFirst) {
            return queue.isEmpty() ? 0 : queue.remove();
        }
    }

    private static ModelCheckingOptions options() {
        return new ModelCheckingOptions()
                .sequentialSpecification(Sequential.class)
                .checkObstructionFreedom(true)
                .minimizeFailedScenario(false)
                .actorsBefore(1)
                .actorsAfter(4);
    }

    private static Actor push(int value) throws NoSuchMethodException {
        return new Actor(Concurrent.class.getMethod("push", int.class), List.of(value));
    }

    private static Actor pop(boolean lookFirst) throws NoSuchMethodException {
        return new Actor(Concurrent.class.getMethod("pop", boolean.class), List.of(lookFirst));
    }

    /** The threads run side by side, and then the queue is drained, so that a lost value shows. */
    private static ExecutionScenario scenario(List<List<Actor>> threads) throws NoSuchMethodException {
        return new ExecutionScenario(List.of(), threads, Collections.nCopies(4, pop(true)), null);
    }

    @Test
    void theKnownRacesAreLinearizableAndObstructionFree() throws NoSuchMethodException {
        List<Actor> overflow = List.of(push(1), push(2), push(3));
        List<Actor> lapping = List.of(pop(false), pop(false), pop(false));
        options()
                .addCustomScenario(scenario(List.of(overflow, List.of(pop(true)))))
                .addCustomScenario(scenario(List.of(overflow, lapping)))
                .addCustomScenario(scenario(List.of(overflow, List.of(push(4), pop(false)))))
                .addCustomScenario(
                        scenario(List.of(List.of(push(1)), List.of(pop(false), push(2), pop(false), push(3)))))
                .addCustomScenario(scenario(List.of(List.of(push(1), push(2)), List.of(pop(false)), lapping)))
                .iterations(0)
                .invocationsPerIteration(2000)
                .check(Concurrent.class);
    }

    @Test
    void randomScenariosAreToo() {
        options()
                .threads(2)
                .actorsPerThread(4)
                .iterations(10)
                .invocationsPerIteration(500)
                .check(Concurrent.class);
        options()
                .threads(3)
                .actorsPerThread(3)
                .iterations(5)
                .invocationsPerIteration(500)
                .check(Concurrent.class);
    }
}
