package io.fenceline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.internal.wait.Blocking;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What reaches the sink. Most of these have more threads than the machine has cores. */
@ParameterizedClass
@MethodSource("edges")
class FlowTest {
    private final Line.Kind kind;
    private final int capacity;
    private final long count;
    private final LongStream.Builder received = LongStream.builder();

    FlowTest(Line.Kind kind, int capacity) {
        this.kind = kind;
        this.capacity = capacity;
        this.count = capacity == 1 ? 500 : 20_000;
    }

    static Stream<Arguments> edges() {
        return Line.Kind.built().flatMap(kind -> Stream.of(1, 100, 0).map(capacity -> Arguments.of(kind, capacity)));
    }

    private long[] through(Line line) throws InterruptedException {
        try (Line.Running running = line.capacity(capacity).into("sink", received)) {
            running.putAll(count);
        }
        return received.build().toArray();
    }

    private static void assertSameValues(long[] actual, LongStream expected) {
        assertThat(Arrays.stream(actual).sorted().toArray())
                .isEqualTo(expected.sorted().toArray());
    }

    @Test
    void stagesInARowActAsAStreamsDo() throws Exception {
        LongStream.LongMapMultiConsumer copies = (value, out) ->
                LongStream.range(0, value == 6 ? 3000 : value % 4).forEach(i -> out.accept(value - i));
        assertThat(through(kind.builder()
                        .map("triple", value -> 3 * value)
                        .filter("most", value -> value % 5 != 0)
                        .mapMulti("copies", copies)))
                .isEqualTo(LongStream.range(0, count)
                        .map(value -> 3 * value)
                        .filter(value -> value % 5 != 0)
                        .mapMulti(copies)
                        .toArray());
    }

    @Test
    void orderedFarmsKeepOrderThoughSomeValuesAreSlow() {
        LongUnaryOperator uneven = value -> {
            if (value % 1009 == 0) {
                LockSupport.parkNanos(1_000_000);
            }
            return value + 1;
        };
        kind.counting(count)
                .filter("odd", value -> value % 2 == 1)
                .farm("first", 3, true, uneven)
                .farm("second", 2, true, uneven)
                .capacity(capacity)
                .into("sink", received)
                .close();
        assertThat(received.build().toArray())
                .isEqualTo(LongStream.range(0, count / 2).map(i -> 2 * i + 3).toArray());
    }

    @Test
    void aFarmGivesEachValueToOneWorkerAndUsesThemAll() throws Exception {
        var allBusy = new CountDownLatch(3);
        Set<String> workers = ConcurrentHashMap.newKeySet();
        long[] results = through(kind.builder().farm("negate", 3, false, value -> {
            // Workers share the values, so a quick one could take them all. Each holds its first until all have one.
            if (workers.add(Thread.currentThread().getName())) {
                allBusy.countDown();
                Blocking.uninterruptibly(allBusy::await);
            }
            return -value;
        }));
        assertSameValues(results, LongStream.range(0, count).map(value -> -value));
        assertThat(workers).containsExactlyInAnyOrder("negate-0", "negate-1", "negate-2");
    }

    @Test
    void aLoopOverAFarmEndsByItself() throws Exception {
        long[] results = through(kind.builder()
                .map("shift", value -> value * 8 + value % 7 + 1)
                .feedback("again", body -> body.farm("less", 2, true, value -> value - 1), value -> value % 8 != 0));
        assertSameValues(results, LongStream.range(0, count).map(value -> value * 8));
    }

    /** One value grows into a tree that no bounded cycle could hold, and the body drops the last ones. */
    @Test
    void aLoopThatMultipliesAndDropsNeitherDeadlocksNorEndsEarly() {
        kind.counting(1)
                .map("root", unused -> 1)
                .feedback(
                        "again",
                        body -> body.mapMulti("children", (node, out) -> {
                                    out.accept(2 * node);
                                    out.accept(2 * node + 1);
                                    out.accept(-node);
                                })
                                .filter("prune", node -> node < count),
                        node -> node > 0)
                .capacity(capacity)
                .into("sink", received)
                .close();
        assertSameValues(received.build().toArray(), LongStream.range(1, count).map(node -> -node));
    }

    @Test
    void closingStraightAfterTheStartDeliversAll() throws Exception {
        for (int round = 0; round < 60; round++) {
            var sum = new AtomicLong();
            try (Line.Running running =
                    kind.builder().map("one", unused -> 1).capacity(capacity).into("sum", sum::addAndGet)) {
                running.putAll(round % 4);
            }
            assertThat(sum).hasValue(round % 4);
        }
    }
}
