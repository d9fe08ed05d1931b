package io.fenceline.internal.algorithm;

import io.fenceline.internal.endpoint.SpscBlockingQueue;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Model-checks the one-to-one queue of objects from a first segment of one element, so that it keeps growing. */
@Timeout(600)
class ObjectSpscLincheckIT {
    /** The calls, on any queue. */
    public static class Sequential {
        Queue<Integer> queue = new ArrayDeque<>();

        @Operation(nonParallelGroup = "producer")
        public boolean offer(int value) {
            return queue.offer(value);
        }

        @Operation(nonParallelGroup = "consumer")
        public Integer poll() {
            return queue.poll();
        }

        @Operation
        public Integer peek() {
            return queue.peek();
        }
    }

    /** The queue under test. */
    public static final class Concurrent extends Sequential {
        public Concurrent() {
            queue = new SpscBlockingQueue<>(ObjectSpsc.unbounded(1));
        }
    }

    @Test
    void randomScenariosAreLinearizable() {
        new ModelCheckingOptions()
                .sequentialSpecification(Sequential.class)
                .minimizeFailedScenario(false)
                .actorsBefore(0)
                .threads(2)
                .actorsPerThread(4)
                .actorsAfter(4)
                .iterations(12)
                .invocationsPerIteration(300)
                .check(Concurrent.class);
    }
}
