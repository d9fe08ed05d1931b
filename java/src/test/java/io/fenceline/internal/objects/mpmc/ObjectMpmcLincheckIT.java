package io.fenceline.internal.objects.mpmc;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Model-checks the many-to-many queue of objects with segments of two cells. */
@Timeout(600)
class ObjectMpmcLincheckIT {
    /** The calls, on any queue. */
    @Param(name = "value", gen = IntGen.class, conf = "1:3")
    public static class Sequential {
        Queue<Integer> queue = new ArrayDeque<>();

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
        public boolean remove(@Param(name = "value") int value) {
            return queue.remove(value);
        }
    }

    /** The queue under test. */
    @Param(name = "value", gen = IntGen.class, conf = "1:3")
    public static final class Concurrent extends Sequential {
        public Concurrent() {
            queue = new MpmcBlockingQueue<>(new ObjectMpmc(2));
        }
    }

    @Test
    void randomScenariosAreLinearizableAndObstructionFree() {
        new ModelCheckingOptions()
                .sequentialSpecification(Sequential.class)
                .checkObstructionFreedom(true)
                .minimizeFailedScenario(false)
                .actorsBefore(2)
                .threads(2)
                .actorsPerThread(3)
                .actorsAfter(3)
                .iterations(15)
                .invocationsPerIteration(400)
                .check(Concurrent.class);
    }
}
