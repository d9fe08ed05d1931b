package io.fenceline.internal.objects.bounded;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.fenceline.internal.wait.BackOff;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Model-checks the bounded queue of objects against the JDK's, at a capacity that is below its number of cells. */
@Timeout(600)
class StampedRingLincheckIT {
    private static int capacity;

    /** The calls, on any queue. */
    @Param(name = "value", gen = IntGen.class, conf = "1:2")
    public static class Sequential {
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(capacity);

        @Operation
        public boolean offer(@Param(name = "value") int value) {
            return queue.offer(value);
        }

        @Operation
        public Integer poll() {
            return queue.poll();
        }

        @Operation
        public Integer peek() {
            return queue.peek();
        }

        @Operation
        public int size() {
            return queue.size();
        }

        @Operation
        public boolean remove(@Param(name = "value") int value) {
            return queue.remove(value);
        }
    }

    /** The queue under test. */
    @Param(name = "value", gen = IntGen.class, conf = "1:2")
    public static final class Concurrent extends Sequential {
        public Concurrent() {
            queue = new BoundedBlockingQueue<>(capacity);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void randomScenariosAreLinearizable(int values) {
        capacity = values;
        new ModelCheckingOptions()
                .sequentialSpecification(Sequential.class)
                // These loops touch nothing shared, and Lincheck would take them for waits.
                .addGuarantee(
                        forClasses(BackOff.class.getName()).methods("afterLoss").ignore())
                .addGuarantee(forClasses(InnerAccess.class.getName())
                        .methods("requireStack")
                        .ignore())
                .minimizeFailedScenario(false)
                .actorsBefore(3)
                .threads(2)
                .actorsPerThread(3)
                .actorsAfter(3)
                .iterations(15)
                .invocationsPerIteration(200)
                .check(Concurrent.class);
    }
}
