package io.fenceline.internal.objects.spsc;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Model-checks the one-to-one queues of objects. The unbounded one starts with one slot, so that it keeps growing. */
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

        public Integer peek() {
            return queue.peek();
        }
    }

    /** The queue under test. */
    public static final class Concurrent extends Sequential {
        public Concurrent() {
            queue = new SpscBlockingQueue<>(ObjectSpsc.unbounded(1));
        }

        @Override
        @Operation
        public Integer peek() {
            return super.peek();
        }
    }

    /** The model of a bounded one. */
    public static final class SequentialOfTwo extends Sequential {
        public SequentialOfTwo() {
            queue = new ArrayBlockingQueue<>(2);
        }
    }

    /** A bounded queue under test. Its consumer leaves a slot before it frees it, so only it may look. */
    public static final class ConcurrentOfTwo extends Sequential {
        public ConcurrentOfTwo() {
            queue = new SpscBlockingQueue<>(ObjectSpsc.bounded(2));
        }

        @Override
        @Operation(nonParallelGroup = "consumer")
        public Integer peek() {
            return super.peek();
        }
    }

    /** The same with a new ring before every offer, as if the collector never rested. */
    public static final class RenewedOfTwo extends Sequential {
        private final ObjectSpsc core = ObjectSpsc.bounded(2);

        public RenewedOfTwo() {
            queue = new SpscBlockingQueue<>(core);
        }

        @Override
        @Operation(nonParallelGroup = "producer")
        public boolean offer(int value) {
            core.writer.moveOn(2);
            return super.offer(value);
        }

        @Override
        @Operation(nonParallelGroup = "consumer")
        public Integer peek() {
            return super.peek();
        }
    }

    @Test
    void theBoundHoldsAcrossNewRings() {
        check(RenewedOfTwo.class, SequentialOfTwo.class);
    }

    @Test
    void theUnboundedQueueIsLinearizable() {
        check(Concurrent.class, Sequential.class);
    }

    @Test
    void theBoundedQueueIsLinearizable() {
        check(ConcurrentOfTwo.class, SequentialOfTwo.class);
    }

    private static void check(Class<?> queue, Class<?> model) {
        new ModelCheckingOptions()
                .sequentialSpecification(model)
                .minimizeFailedScenario(false)
                .actorsBefore(0)
                .threads(2)
                .actorsPerThread(4)
                .actorsAfter(4)
                .iterations(12)
                .invocationsPerIteration(300)
                .check(queue);
    }
}
