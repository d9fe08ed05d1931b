package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageSender;
import io.fenceline.pipeline.LongPipeline;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Blocked calls as good neighbours: in a pool, in a crowd, and when nothing happens. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class SleepersTest {
    private static final int CROWD = 16;

    private final Engine engine;

    SleepersTest(Engine engine) {
        this.engine = engine;
    }

    /** The pool has one thread, so the second task runs only if the first makes way. */
    private static void assertMakesWay(Callable<?> blocks, Callable<?> unblocks) throws Exception {
        var pool = new ForkJoinPool(1);
        try {
            var started = new CountDownLatch(1);
            var blocked = pool.submit(() -> {
                started.countDown();
                return blocks.call();
            });
            started.await();
            var unused = pool.submit(unblocks);
            assertThat(blocked.get(20, TimeUnit.SECONDS)).isNotNull();
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void everyKindOfWaitMakesWayInAForkJoinPool() throws Exception {
        for (Wait wait : Wait.values()) {
            try (LongQueue queue =
                    LongQueues.spsc(1).engine(engine).waiting(wait).build()) {
                assertMakesWay(queue.receiver()::take, () -> queue.sender().offer(1));
            }
        }
        for (BlockingQueue<Integer> queue :
                List.of(ObjectQueues.<Integer>spsc(1), ObjectQueues.<Integer>unboundedMpmc())) {
            assertMakesWay(queue::take, () -> queue.add(1));
        }
        var gate = new Semaphore(0);
        LongPipeline pipeline = LongPipeline.builder()
                .sink("wait", unused -> gate.acquireUninterruptibly())
                .unpinned()
                .engine(engine)
                .start();
        pipeline.put(1);
        assertMakesWay(Executors.callable(pipeline::close, true), Executors.callable(() -> gate.release()));
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void aMessageEndMakesWayInAForkJoinPool() throws Exception {
        try (MessageQueue queue = MessageQueue.builder().engine(engine).inMemory(64)) {
            assertMakesWay(queue.receiver()::take, () -> queue.sender().offer(new byte[1]));
        }
    }

    private static long sleepsOf(Actor<?> actor) {
        var info = ManagementFactory.getThreadMXBean().getThreadInfo(actor.thread.threadId());
        return info == null ? -1 : info.getWaitedCount();
    }

    @Test
    void aValueWakesOneReceiverAndABatchWakesEnough() throws Exception {
        try (LongQueue queue = LongQueues.unboundedMpmc().engine(engine).build()) {
            LongSender out = queue.sender();
            List<Actor<Long>> crowd = Stream.generate(() -> Actor.call(queue.receiver()::take))
                    .limit(CROWD)
                    .toList();
            crowd.forEach(Actor::asleep);
            List<Long> before = crowd.stream().map(SleepersTest::sleepsOf).toList();
            out.put(1);
            Thread.sleep(300);
            assertThat(IntStream.range(0, CROWD).filter(i -> sleepsOf(crowd.get(i)) != before.get(i)))
                    .hasSize(1);
            out.put(LongStream.generate(() -> 1).limit(CROWD - 1).toArray(), 0, CROWD - 1);
            for (Actor<Long> receiver : crowd) {
                assertThat(receiver.result()).isEqualTo(1);
            }
        }
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void anIdleMessageEndSleepsWithNoTimerAndStillWakes(@TempDir Path folder) throws Exception {
        MessageQueue.Builder builder = MessageQueue.builder().engine(engine);
        for (MessageQueue each : List.of(builder.inMemory(64), builder.create(folder.resolve("queue"), 64))) {
            try (MessageQueue queue = each) {
                MessageSender out = queue.sender();
                var in = queue.receiver();
                Actor<byte[]> taker = Actor.callVirtually(() -> in.take()).asleep();
                out.put(new byte[3]);
                assertThat(taker.result()).hasSize(3);
            }
        }
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void theWatcherPassesAnInterruptOnToAnEndThatWaitsForAnotherProcess(@TempDir Path folder) throws Exception {
        try (MessageQueue queue = MessageQueue.builder().engine(engine).create(folder.resolve("queue"), 64)) {
            var in = queue.receiver();
            Actor<byte[]> taker = Actor.call(() -> in.take());
            Thread.sleep(400);
            taker.thread.interrupt();
            assertThatThrownBy(taker::result).isInstanceOf(InterruptedException.class);
        }
    }
}
