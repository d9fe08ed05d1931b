package io.fenceline.internal.longs;

import io.fenceline.Algorithm;
import io.fenceline.LongQueue;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.common.Writer;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.stream.IntStream;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Model-checks the one-to-one queues of longs at their smallest sizes: linearizable, and obstruction-free. */
@Timeout(600)
class SpscLincheckIT {
    private static final int CALLS = 4;

    /** Lincheck makes the queues itself, with no arguments. */
    private static volatile QueueSpec spec;

    /** The queue under test. */
    public static final class Concurrent {
        private final BareQueue core = JavaEngine.create(spec);
        private final Writer writer = core.openWriter();
        private final Reader reader = core.openReader();

        @Operation(nonParallelGroup = "sender")
        public boolean push(long value) {
            return writer.push(value);
        }

        @Operation(nonParallelGroup = "receiver")
        public long pop() {
            return reader.pop();
        }

        @Operation(nonParallelGroup = "sender")
        public boolean pushAsBatch(long value) {
            return writer.push(new long[] {value}, 0, 1) == 1;
        }

        @Operation(nonParallelGroup = "receiver")
        public long popAsBatch() {
            long[] into = {LongQueue.EMPTY};
            reader.pop(into, 0, 1);
            return into[0];
        }
    }

    /** What it must behave like. */
    public static final class Sequential {
        private final Queue<Long> queue =
                spec.isBounded() ? new ArrayBlockingQueue<>(spec.capacity()) : new ArrayDeque<>();

        public boolean push(long value) {
            return queue.offer(value);
        }

        public long pop() {
            return queue.isEmpty() ? LongQueue.EMPTY : queue.remove();
        }

        public boolean pushAsBatch(long value) {
            return push(value);
        }

        public long popAsBatch() {
            return pop();
        }
    }

    /** The two ends run side by side, and then the queue is drained, so that a lost value shows. */
    private static ExecutionScenario stream(String suffix) throws NoSuchMethodException {
        var push = Concurrent.class.getMethod("push" + suffix, long.class);
        List<Actor> pushes = IntStream.range(0, CALLS)
                .mapToObj(value -> new Actor(push, List.of((long) value)))
                .toList();
        List<Actor> pops = Collections.nCopies(CALLS, new Actor(Concurrent.class.getMethod("pop" + suffix), List.of()));
        return new ExecutionScenario(List.of(), List.of(pushes, pops), pops, null);
    }

    @ParameterizedTest(name = "{0}, capacity {1}, segment {2}, cache {3}")
    @CsvSource({
        "FAST_FORWARD, 1, 0, 0",
        "FAST_FORWARD, 3, 0, 0",
        "LAMPORT, 2, 0, 0",
        "USPSC, 0, 1, 1",
        "USPSC, 0, 2, 0",
        "DSPSC, 0, 0, 1",
        "VYUKOV, 0, 0, 0"
    })
    void aStreamIsLinearizable(Algorithm algorithm, int capacity, int segment, int cache) throws Exception {
        Shape shape = capacity == 0 ? Shape.UNBOUNDED_SPSC : Shape.SPSC;
        spec = new QueueSpec(
                AlgorithmTable.find(shape, algorithm), shape, capacity, segment, cache, QueueSpec.NO_LIMIT, null, 0);
        JavaEngine.create(spec).free();
        new ModelCheckingOptions()
                .sequentialSpecification(Sequential.class)
                .checkObstructionFreedom(true)
                .minimizeFailedScenario(false)
                .addCustomScenario(stream(""))
                .addCustomScenario(stream("AsBatch"))
                .iterations(0)
                .invocationsPerIteration(400)
                .check(Concurrent.class);
    }
}
