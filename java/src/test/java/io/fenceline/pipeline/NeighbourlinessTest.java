package io.fenceline.pipeline;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.internal.wait.Blocking;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

/** One slow or careless stage must not hold up what does not depend on it. */
class NeighbourlinessTest {
    private static final int VALUES = 5000;

    /** Enough quick values that the stages take large batches. */
    private static final int WARM_UP = 1 << 18;

    private final CountDownLatch release = new CountDownLatch(1);

    private long stallOnNegative(long value) {
        if (value < 0) {
            Blocking.uninterruptibly(release::await);
        }
        return value;
    }

    private void assertAllPassWhileOneStalls(LongPipeline.Builder stages, int stallAt) throws InterruptedException {
        var seen = new CountDownLatch(WARM_UP + VALUES - 1);
        long[] values = new long[VALUES];
        values[stallAt] = -1;
        try (LongPipeline pipeline = stages.sink("count", unused -> seen.countDown())
                .edgeCapacity(2 * VALUES)
                .unpinned()
                .start()) {
            try {
                pipeline.put(new long[WARM_UP], 0, WARM_UP);
                pipeline.put(values, 0, VALUES);
                assertThat(seen.await(20, SECONDS)).isTrue();
            } finally {
                release.countDown();
            }
        }
    }

    @Test
    void aFinishedResultDoesNotWaitForTheNextValue() throws InterruptedException {
        assertAllPassWhileOneStalls(LongPipeline.builder().map("work", this::stallOnNegative), VALUES - 1);
    }

    @Test
    void theOtherWorkersTakeWhatLiesBehindASlowValue() throws InterruptedException {
        assertAllPassWhileOneStalls(LongPipeline.builder().farm("work", 3, this::stallOnNegative), 1);
    }

    @Test
    void aStageThatWouldWaitForItsOwnInputIsTold() throws InterruptedException {
        var self = new CompletableFuture<LongPipeline>();
        var over = new CountDownLatch(1);
        LongPipeline pipeline = LongPipeline.builder()
                .sink("echo", value -> {
                    try {
                        self.join().put(new long[100], 0, 100);
                    } catch (InterruptedException e) {
                        throw new AssertionError(e);
                    } finally {
                        over.countDown();
                    }
                })
                .edgeCapacity(2)
                .unpinned()
                .start();
        pipeline.put(1);
        pipeline.detach();
        self.complete(pipeline);
        assertThat(over.await(20, SECONDS)).isTrue();
        assertThatThrownBy(pipeline::close).cause().hasMessageContaining("its own pipeline's input");
    }
}
