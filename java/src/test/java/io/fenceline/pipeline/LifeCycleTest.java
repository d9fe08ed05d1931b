package io.fenceline.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.wait.Blocking;
import io.fenceline.testing.Actor;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Back-pressure, failure, closing and ownership. */
@ParameterizedClass
@MethodSource("io.fenceline.pipeline.Line$Kind#built")
class LifeCycleTest {
    private final Line.Kind kind;
    private final CountDownLatch release = new CountDownLatch(1);
    private final AtomicLong delivered = new AtomicLong();

    LifeCycleTest(Line.Kind kind) {
        this.kind = kind;
    }

    private void deliverOnceReleased(long value) {
        try {
            release.await();
            delivered.incrementAndGet();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<Thread> threadsOf(Line.Running running) {
        List<String> names =
                running.control().snapshot().stream().map(StageSnapshot::name).toList();
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> names.contains(thread.getName()))
                .toList();
    }

    private static Actor<Void> blockedPutter(Line.Running running) {
        Actor<Void> putter = Actor.run(() -> running.putAll(Long.MAX_VALUE));
        await().pollInterval(Duration.ofMillis(5)).until(() -> putter.thread.getState() == Thread.State.TIMED_WAITING);
        return putter;
    }

    @Test
    void aStuckStagePushesBackAndShowsInTheSnapshot() throws Exception {
        long accepted = 0;
        try (Line.Running running =
                kind.builder().map("quick", value -> value).capacity(8).into("stuck", this::deliverOnceReleased)) {
            try {
                while (running.timed().offer(accepted, 300, TimeUnit.MILLISECONDS)) {
                    assertThat(++accepted).isLessThanOrEqualTo(3 * 8 + 1);
                }
                List<StageSnapshot> stages = running.control().snapshot();
                assertThat(stages).extracting(StageSnapshot::name).containsExactly("quick", "stuck");
                assertThat(stages).extracting(StageSnapshot::depth).containsExactly(8L, 8L);
                assertThat(stages.getLast().count()).isZero();
            } finally {
                release.countDown();
            }
            running.close();
            assertThat(running.control().snapshot())
                    .extracting(StageSnapshot::count)
                    .containsOnly(accepted);
        }
        assertThat(delivered).hasValue(accepted);
    }

    @Test
    void anIdlePipelineSleepsWithNoTimerAndALoneValueNeedsNoFlush() throws Exception {
        try (Line.Running running = kind.builder()
                .feedback("idleLoop", body -> body.farm("idleFarm", 2, true, value -> value), unused -> false)
                .into("idleSink", unused2 -> delivered.incrementAndGet())) {
            List<Thread> threads = threadsOf(running);
            assertThat(threads).hasSize(4);
            await().until(() -> threads.stream().allMatch(thread -> thread.getState() == Thread.State.WAITING));
            running.put(7);
            await().until(() -> delivered.get() == 1);
        }
    }

    @Test
    void aLoopEndsWhenItsLastValueIsDroppedWhileItSleeps() {
        kind.counting(1)
                .feedback(
                        "again",
                        body -> body.filter("slow", unused -> {
                            Blocking.uninterruptibly(() -> Thread.sleep(300));
                            return delivered.incrementAndGet() < 0;
                        }),
                        unused2 -> true)
                .into("sink", unused3 -> {})
                .close();
        assertThat(delivered).hasValue(1);
    }

    @Test
    void aStageThatThrowsEndsEveryThreadAndReachesTheCaller() {
        var cause = new AssertionError("broken");
        var fail = new CountDownLatch(1);
        Line.Running running = kind.builder()
                .map("before", value -> value)
                .farm("failing", 2, true, value -> {
                    if (value == 3) {
                        Blocking.uninterruptibly(fail::await);
                        throw cause;
                    }
                    return value;
                })
                .capacity(2)
                .into("behind", this::deliverOnceReleased);
        List<Thread> threads = threadsOf(running);
        Actor<Void> putter = blockedPutter(running);
        fail.countDown();
        for (Actor.Action call : List.<Actor.Action>of(putter::result, () -> running.put(1), () -> {
            await().until(() -> threads.stream().noneMatch(Thread::isAlive));
            running.close();
        })) {
            assertThatExceptionOfType(PipelineException.class)
                    .isThrownBy(call::run)
                    .withMessageContaining("\"failing\"")
                    .matches(e -> e.stage().equals("failing") && e.getCause() == cause);
        }
        running.close();
    }

    @Test
    void anAbortEndsAnEndlessSourceAndAnEndlessLoop() {
        Line.Running running = kind.counting(Long.MAX_VALUE)
                .feedback("always", body -> body.map("same", value -> value), unused -> true)
                .into("never", unused2 -> {});
        await().until(() -> running.control().snapshot().getFirst().count() > 0);
        assertThatIllegalStateException().isThrownBy(() -> running.put(1)).withMessageContaining("source");
        running.control().abort();
        running.close();
        assertThat(threadsOf(running)).isEmpty();
    }

    @Test
    void anAbortDropsTheRestOfABatch() {
        var self = new CompletableFuture<Line.Running>();
        self.complete(kind.counting(Long.MAX_VALUE).into("aborter", value -> {
            delivered.incrementAndGet();
            if (value == 100_000) {
                self.join().control().abort();
            }
        }));
        self.join().close();
        assertThat(delivered).hasValue(100_001);
    }

    @Test
    void aSlowOneToManyFunctionsFirstResultGoesOnAtOnce() {
        kind.counting(1)
                .mapMulti("slow", (value, out) -> {
                    out.accept(value);
                    Blocking.uninterruptibly(release::await);
                })
                .into("releaser", unused -> release.countDown())
                .close();
        assertThat(release.getCount()).isZero();
    }

    @Test
    void anAbortWakesABlockedPut() {
        try (Line.Running running = kind.builder().capacity(2).into("stuck", this::deliverOnceReleased)) {
            Actor<Void> putter = blockedPutter(running);
            running.control().abort();
            assertThatThrownBy(putter::result).isInstanceOf(QueueClosedException.class);
        }
    }

    @Test
    void aPutThatRacesWithACloseIsDeliveredOrThrows() throws Exception {
        for (int round = 0; round < 150; round++) {
            delivered.set(0);
            Line.Running running = kind.builder().into("count", unused -> delivered.incrementAndGet());
            Actor<Long> putter = Actor.call(() -> {
                for (long accepted = 0; ; accepted++) {
                    try {
                        running.put(accepted);
                    } catch (QueueClosedException e) {
                        return accepted;
                    }
                }
            });
            LockSupport.parkNanos(round * 10_000L);
            running.close();
            assertThat(delivered).hasValue(putter.result());
        }
    }

    @Test
    void theInputHasOneOwnerAtATime() throws Exception {
        try (Line.Running running = kind.builder().into("count", unused -> delivered.incrementAndGet())) {
            running.put(1);
            assertThatThrownBy(Actor.run(() -> running.put(2))::result)
                    .isInstanceOf(WrongThreadException.class)
                    .hasMessageContaining("detach()");
            running.detach().run();
            Actor.run(() -> running.put(3)).result();
        }
        assertThat(delivered).hasValue(2);
    }

    @Test
    void anInterruptedCloseStillDeliversAndAStageCannotClose() throws Exception {
        var self = new CompletableFuture<Line.Running>();
        try (Line.Running running = kind.builder().into("closer", unused -> {
            assertThatIllegalStateException().isThrownBy(self.join()::close).withMessageContaining("abort()");
            delivered.incrementAndGet();
        })) {
            self.complete(running);
            running.putAll(100);
            Thread.currentThread().interrupt();
        }
        assertThat(Thread.interrupted()).isTrue();
        assertThat(delivered).hasValue(100);
    }
}
