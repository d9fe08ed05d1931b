package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Spinning;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What only the many-to-many queues of objects can do. */
class ObjectMpmcTest {
    /** Later elements may overtake one that a drain holds and then gives back, so that case checks no order. */
    @ParameterizedTest
    @CsvSource({"UNBOUNDED_MPMC, false", "UNBOUNDED_MPMC, true", "MPMC, false", "MPSC, true"})
    void eachElementLeavesOnceHoweverItIsTaken(ObjectKind kind, boolean drainsFail) throws Exception {
        int producers = 3;
        int each = 150_000;
        BlockingQueue<Integer> queue = kind.create(100);
        var seen = new AtomicIntegerArray(producers * each);
        var left = new AtomicInteger(producers * each);
        Consumer<Integer> count = element -> {
            if (element != null) {
                seen.incrementAndGet(element);
                left.decrementAndGet();
            }
        };
        List<Actor<Void>> actors = new ArrayList<>();
        for (int producer = 0; producer < producers; producer++) {
            int first = producer * each;
            actors.add(Actor.run(() -> {
                for (int i = first; i < first + each; i++) {
                    queue.put(i);
                }
            }));
        }
        Actor.Action inOrder = () -> {
            int[] last = {-1, -1, -1};
            while (left.get() > 0 && !Thread.interrupted()) {
                Integer element = queue.poll(1, TimeUnit.MILLISECONDS);
                if (element != null && !drainsFail) {
                    assertThat(element).isGreaterThan(last[element / each]);
                    last[element / each] = element;
                }
                count.accept(element);
            }
        };
        actors.add(Actor.run(inOrder));
        actors.add(Actor.run(inOrder));
        actors.add(Actor.run(() -> {
            while (left.get() > 0) {
                var small = new ArrayBlockingQueue<Integer>(3);
                var unused = catchThrowable(() -> queue.drainTo(small, drainsFail ? 4 : 3));
                small.forEach(count);
                queue.stream().skip(5).findFirst().filter(queue::remove).ifPresent(count);
            }
        }));
        for (Actor<Void> actor : actors) {
            actor.result();
        }
        assertThat(IntStream.range(0, seen.length()).filter(i -> seen.get(i) != 1))
                .isEmpty();
        assertThat(queue.size()).isZero();
    }

    @Test
    void aDrainThatIsStuckHoldsNobodyUpAndItsElementComesBack() throws Exception {
        BlockingQueue<Integer> queue = ObjectQueues.unboundedMpmc();
        IntStream.range(0, 5000).forEach(queue::add);
        var release = new Semaphore(0);
        Actor<Integer> drain = Actor.call(() -> queue.drainTo(new ArrayList<>() {
                    @Override
                    public boolean add(Integer element) {
                        release.acquireUninterruptibly();
                        throw new UnsupportedOperationException();
                    }
                }))
                .asleep();
        IntStream.range(1, 5000).forEach(i -> assertThat(queue.poll()).isEqualTo(i));
        Actor<Integer> taker = Actor.call(queue::take).asleep();
        release.release();
        assertThat(taker.result()).isZero();
        assertThatThrownBy(drain::result).isInstanceOf(UnsupportedOperationException.class);
        assertThat(queue.size()).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"UNBOUNDED_MPMC", "MPMC"})
    void aBurstWakesAsManyTakersAsItHasElements(ObjectKind kind) throws Exception {
        BlockingQueue<Integer> queue = kind.create(16);
        List<Actor<Integer>> takers =
                Stream.generate(() -> Actor.call(queue::take)).limit(16).toList();
        takers.forEach(Actor::asleep);
        IntStream.range(0, 16).forEach(queue::add);
        Set<Integer> taken = new HashSet<>();
        for (Actor<Integer> taker : takers) {
            taken.add(taker.result());
        }
        assertThat(taken).hasSize(16);
    }

    /** Virtual threads do not spin, so each element races with a taker that is going to sleep. */
    @ParameterizedTest
    @EnumSource(names = {"UNBOUNDED_MPMC", "MPMC"})
    void noWakeUpIsMissed(ObjectKind kind) throws Exception {
        BlockingQueue<Integer> there = kind.create(16);
        BlockingQueue<Integer> back = kind.create(16);
        int trips = 100_000;
        Actor<Integer> echo = Actor.callVirtually(() -> {
            for (int i = 0; i < trips; i++) {
                back.put(there.take());
            }
            return trips;
        });
        for (int i = 0; i < trips; i++) {
            there.put(i);
            Integer answer;
            for (int failures = 1; (answer = back.poll()) == null; failures++) {
                Spinning.retry(failures);
            }
            assertThat(answer).isEqualTo(i);
        }
        assertThat(echo.result()).isEqualTo(trips);
    }

    @Test
    void aPoolRunsEveryTaskThatWasNotRemovedBeforeItShutsDown() throws Exception {
        var pool = new ThreadPoolExecutor(4, 4, 1, TimeUnit.MILLISECONDS, ObjectQueues.unboundedMpmc());
        pool.allowCoreThreadTimeOut(true);
        var ran = new LongAdder();
        long removed = 0;
        for (int i = 0; i < 50_000; i++) {
            Runnable task = ran::increment;
            pool.execute(task);
            removed += i % 50 == 0 && pool.remove(task) ? 1 : 0;
        }
        pool.shutdown();
        assertThat(pool.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
        assertThat(ran.sum() + removed).isEqualTo(50_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"UNBOUNDED_MPMC", "MPSC"})
    void shutdownNowReturnsTheTasksThatWait(ObjectKind kind) throws Exception {
        var pool = new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, kind.create(16));
        var unused = pool.submit(() -> new CountDownLatch(1).await(60, TimeUnit.SECONDS));
        List<Future<?>> waiting =
                Stream.<Future<?>>generate(() -> pool.submit(() -> 1)).limit(4).toList();
        assertThat(pool.remove((Runnable) waiting.get(1))).isTrue();
        waiting.get(2).cancel(false);
        pool.purge();
        assertThat(pool.getQueue()).hasSize(2);
        assertThat(pool.shutdownNow()).isEqualTo(List.of(waiting.get(0), waiting.get(3)));
        assertThat(pool.awaitTermination(60, TimeUnit.SECONDS)).isTrue();
    }
}
