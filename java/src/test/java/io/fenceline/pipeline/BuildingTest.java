package io.fenceline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fenceline.LongQueue;
import io.fenceline.Wait;
import io.fenceline.cpu.Affinity;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Options, pinning, and what is refused. */
class BuildingTest {
    private static final int CPUS = Affinity.allowed().size();
    private static final int LAST_CPU = Affinity.allowed().stream().max().orElseThrow();

    private static LongPipeline.Builder stages(int count) {
        LongPipeline.Builder builder = LongPipeline.builder();
        IntStream.range(1, count).forEach(i -> builder.map("stage" + i, value -> value));
        return builder.sink("sink", unused -> {});
    }

    @Test
    @Tag(Engines.NATIVE)
    void aSourceRunsOnTheCpuThatItIsGiven() {
        List<Long> seen = new ArrayList<>();
        LongPipeline pipeline = LongPipeline.source("where", out -> {
                    for (int i = 0; i < 50; i++) {
                        out.put(Affinity.currentCpu());
                        Thread.sleep(1);
                    }
                    out.put(Runtime.getRuntime().availableProcessors() + LAST_CPU - 1L);
                })
                .onCpus(LAST_CPU)
                .sink("note", seen::add)
                .unpinned()
                .start();
        pipeline.close();
        assertThat(seen).hasSize(51).containsOnly((long) LAST_CPU);
        assertThat(pipeline.snapshot())
                .hasToString("[where: CPU " + LAST_CPU + ", count 51, depth 0, note: unpinned, count 51, depth 0]");
    }

    @Test
    @Tag(Engines.NATIVE)
    void eachThreadGetsACpuThatNoOtherPipelineHolds() {
        for (int round = 0; round < 2; round++) {
            try (LongPipeline first = stages(CPUS).start();
                    LongPipeline second = stages(1).start()) {
                assertThat(first.whyUnpinned()).isEmpty();
                assertThat(first.snapshot().stream().map(stage -> stage.cpu().orElseThrow()))
                        .containsExactlyInAnyOrderElementsOf(
                                Affinity.allowed().stream().boxed().toList());
                assertThat(second.whyUnpinned().orElseThrow()).contains("0 of the allowed CPUs");
            }
        }
    }

    @Test
    @Tag(Engines.NATIVE)
    void withMoreThreadsThanCpusNoneIsPinnedOrSpins() throws Exception {
        var last = new CompletableFuture<Thread>();
        try (LongPipeline pipeline = LongPipeline.builder()
                .farm("many", CPUS, value -> value)
                .sink("sink", unused -> last.complete(Thread.currentThread()))
                .waiting(Wait.SPIN)
                .start()) {
            assertThat(pipeline.whyUnpinned().orElseThrow()).contains((CPUS + 1) + " thread(s)");
            assertThat(pipeline.snapshot()).allMatch(stage -> stage.cpu().isEmpty());
            pipeline.put(1);
            await().until(() -> last.get().getState() == Thread.State.WAITING);
        }
    }

    @Test
    @Tag(Engines.NATIVE)
    void aRefusedCpuFailsTheStartBeforeAnyStageRuns() {
        var ran = new AtomicBoolean();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pipeline.source("source", unused -> ran.set(true))
                        .sink("sink", unused2 -> {})
                        .onCpus(99_999)
                        .start())
                .withMessageContaining("refuses CPU 99999");
        assertThat(ran).isFalse();
        try (LongPipeline next = stages(CPUS).start()) {
            assertThat(next.whyUnpinned()).isEmpty();
        }
    }

    @Test
    void mistakesNameTheirCause() {
        Map<String, Consumer<LongPipeline.Builder>> mistakes = Map.of(
                "must end in a sink", b -> b.map("a", v -> v).start(),
                "blank or taken", b -> b.map("a", v -> v).sink("a", unused -> {}),
                "follow the sink", b -> b.sink("a", unused2 -> {}).map("b", v -> v),
                "workers must be from 1", b -> b.farm("a", 0, v -> v),
                "edgeCapacity must be from 1", b -> b.edgeCapacity(0),
                "needs 2 CPU", b -> b.farm("a", 2, v -> v).onCpus(0),
                "there is none", b -> b.onCpus(0),
                "must add a stage", b -> b.feedback("a", body -> body, unused3 -> true),
                "cannot hold a sink", b -> b.feedback("a", body -> body.sink("b", unused4 -> {}), unused5 -> true),
                "cannot hold another",
                        b -> b.feedback("a", in -> in.feedback("b", c -> c, unused6 -> true), unused7 -> true));
        mistakes.forEach((message, mistake) ->
                assertThatThrownBy(() -> mistake.accept(LongPipeline.builder())).hasMessageContaining(message));
    }

    @Test
    void aValueThatCannotBeCarriedIsRefusedWholeOrFailsItsStage() throws Exception {
        List<Long> seen = new ArrayList<>();
        try (LongPipeline pipeline = LongPipeline.builder()
                .orderedFarm("same", 3, value -> value)
                .sink("note", seen::add)
                .edgeCapacity(2)
                .start()) {
            long[] values = LongStream.concat(LongStream.range(0, 50), LongStream.of(LongQueue.EMPTY))
                    .toArray();
            assertThatIllegalArgumentException().isThrownBy(() -> pipeline.put(values, 0, 51));
            pipeline.put(values, 10, 40);
        }
        assertThat(seen).isEqualTo(LongStream.range(10, 50).boxed().toList());
        assertThatThrownBy(Pipeline.<String>source("one", out -> out.put("x"))
                        .map("nothing", unused -> null)
                        .sink("sink", unused2 -> {})
                        .start()::close)
                .hasMessageContainingAll("\"nothing\"", "cannot carry null");
    }

    @Test
    void aDeliveredObjectCanBeCollected() throws Exception {
        try (Pipeline<Object> pipeline = Pipeline.builder()
                .orderedFarm("same", 2, value -> value)
                .mapMulti("pass", (value, out) -> out.accept(value))
                .sink("drop", unused -> {})
                .start()) {
            Garbage.assertCollected(putNew(pipeline));
        }
    }

    private static WeakReference<Object> putNew(Pipeline<Object> pipeline) throws InterruptedException {
        var value = new Object();
        pipeline.put(value);
        return new WeakReference<>(value);
    }
}
