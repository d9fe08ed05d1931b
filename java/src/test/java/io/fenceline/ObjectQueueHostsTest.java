package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Actor;
import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import io.netty.channel.SingleThreadIoEventLoop;
import io.netty.channel.nio.NioIoHandler;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.appender.AsyncAppender;
import org.apache.logging.log4j.core.config.AppenderRef;
import org.apache.logging.log4j.core.config.DefaultConfiguration;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.SimpleMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounded queues of objects under the programs that they are meant for. */
@ParameterizedClass
@EnumSource(names = {"MPSC", "MPMC"})
class ObjectQueueHostsTest {
    private static final int THREADS = 4;
    private static final int EACH = 5000;

    private final ObjectKind kind;

    /** The next number of each thread. Only the host's own thread counts. */
    private final int[] expected = new int[THREADS];

    ObjectQueueHostsTest(ObjectKind kind) {
        this.kind = kind;
    }

    private static void fromEachThread(IntConsumer submit) throws Exception {
        for (Actor<Void> thread : IntStream.range(0, THREADS)
                .mapToObj(number -> Actor.run(() ->
                        IntStream.range(number * EACH, (number + 1) * EACH).forEach(submit)))
                .toList()) {
            thread.result();
        }
    }

    /** One that is out of order is not counted, and nor is any after it. */
    private void arrive(int number) {
        expected[number / EACH] += expected[number / EACH] == number % EACH ? 1 : 0;
    }

    /** Gives a pool that is busy, with room for two tasks, the tasks a, b and c. Returns those that ran, in order. */
    private List<String> overfill(RejectedExecutionHandler policy) {
        List<String> ran = new CopyOnWriteArrayList<>();
        var release = new Semaphore(0);
        try (var pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, kind.create(2), policy)) {
            pool.execute(release::acquireUninterruptibly);
            try {
                Stream.of("a", "b", "c").forEach(name -> pool.execute(() -> ran.add(name)));
            } catch (RejectedExecutionException e) {
                ran.add("refused");
            }
            release.release();
        }
        return ran;
    }

    @Test
    void eachRejectionPolicyOfAPoolWorks() {
        assertThat(overfill(new ThreadPoolExecutor.AbortPolicy())).containsExactly("refused", "a", "b");
        assertThat(overfill(new ThreadPoolExecutor.CallerRunsPolicy())).containsExactly("c", "a", "b");
        assertThat(overfill(new ThreadPoolExecutor.DiscardPolicy())).containsExactly("a", "b");
        assertThat(overfill(new ThreadPoolExecutor.DiscardOldestPolicy())).containsExactly("b", "c");
    }

    @Test
    void aBusyPoolRunsOrGivesBackEveryTaskOnce() throws Exception {
        var pool = new ThreadPoolExecutor(
                1,
                kind == ObjectKind.MPSC ? 1 : 4,
                1,
                TimeUnit.MILLISECONDS,
                kind.create(8),
                new ThreadPoolExecutor.CallerRunsPolicy());
        var done = new LongAdder();
        fromEachThread(number -> {
            Runnable task = done::increment;
            pool.execute(task);
            if (number % 7 == 0 && pool.remove(task)) {
                done.increment();
            } else if (number % 11 == 0) {
                pool.submit(() -> {}).cancel(false);
                pool.purge();
            }
        });
        pool.shutdownNow().stream().filter(task -> !(task instanceof Future)).forEach(Runnable::run);
        assertThat(pool.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
        assertThat(done.sum()).isEqualTo(THREADS * EACH);
    }

    @Test
    @SuppressWarnings("unchecked") // Log4j's builder returns its raw type.
    void log4jsAsyncAppenderDeliversEveryEventInEachThreadsOrder() throws Exception {
        var configuration = new DefaultConfiguration();
        var target = new AbstractAppender("target", null, null, false, Property.EMPTY_ARRAY) {
            @Override
            public void append(LogEvent event) {
                arrive(Integer.parseInt(event.getMessage().getFormattedMessage()));
            }
        };
        target.start();
        configuration.addAppender(target);
        AsyncAppender appender = AsyncAppender.newBuilder()
                .setName("async")
                .setConfiguration(configuration)
                .setAppenderRefs(new AppenderRef[] {AppenderRef.createAppenderRef("target", null, null)})
                .setBufferSize(10)
                .setBlockingQueueFactory(kind::create)
                .build();
        appender.start();
        fromEachThread(number -> appender.append(Log4jLogEvent.newBuilder()
                .setLevel(Level.ERROR)
                .setMessage(new SimpleMessage(Integer.toString(number)))
                .build()));
        appender.stop();
        assertThat(expected).containsOnly(EACH);
    }

    /** The first kind polls between selects, and the second blocks on the queue. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNettyEventLoopRunsEveryTaskInEachThreadsOrder(boolean selects) throws Exception {
        var made = new AtomicInteger();
        Supplier<Queue<Runnable>> queues = () -> {
            made.incrementAndGet();
            return kind.create(100);
        };
        EventLoop loop = selects
                ? new SingleThreadIoEventLoop(null, Executors.defaultThreadFactory(), NioIoHandler.newFactory()) {
                    @Override
                    protected Queue<Runnable> newTaskQueue(int most) {
                        return queues.get();
                    }
                }
                : new DefaultEventLoop() {
                    @Override
                    protected Queue<Runnable> newTaskQueue(int most) {
                        return queues.get();
                    }
                };
        assertThat(made).hasPositiveValue();
        fromEachThread(number -> {
            while (!accepts(loop, () -> arrive(number))) {
                LockSupport.parkNanos(10_000);
            }
        });
        assertThat(loop.shutdownGracefully(0, 60, TimeUnit.SECONDS).await(60, TimeUnit.SECONDS))
                .isTrue();
        assertThat(expected).containsOnly(EACH);
    }

    private static boolean accepts(EventLoop loop, Runnable task) {
        try {
            loop.execute(task);
            return true;
        } catch (RejectedExecutionException full) {
            return false;
        }
    }
}
