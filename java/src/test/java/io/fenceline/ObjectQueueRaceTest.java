package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Spinning;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The queues of objects with a producer, a consumer and an onlooker at once. */
class ObjectQueueRaceTest {
    private static final int COUNT = 400_000;

    static Stream<Arguments> queues() {
        return Stream.of(
                Arguments.of(ObjectKind.SPSC, 1),
                Arguments.of(ObjectKind.SPSC, 10),
                Arguments.of(ObjectKind.SPSC, 1024),
                Arguments.of(ObjectKind.MPSC, 1),
                Arguments.of(ObjectKind.MPMC, 1000),
                Arguments.of(ObjectKind.UNBOUNDED_SPSC, Integer.MAX_VALUE),
                Arguments.of(ObjectKind.UNBOUNDED_MPMC, Integer.MAX_VALUE));
    }

    /** An offer must succeed whenever there was room, and a poll whenever there was an element. */
    @ParameterizedTest
    @MethodSource("queues")
    void whatEachEndIsToldHolds(ObjectKind kind, int capacity) throws Exception {
        BlockingQueue<Integer> queue = kind.create(capacity);
        var offered = new AtomicInteger();
        Actor<Void> producer = Actor.run(() -> {
            for (int next = 0, failures = 0; next < COUNT; ) {
                if (queue.remainingCapacity() > 0) {
                    queue.add(next++);
                    offered.lazySet(next);
                } else {
                    Spinning.retry(++failures);
                }
            }
        });
        for (int next = 0, failures = 0; next < COUNT && (producer.thread.isAlive() || !queue.isEmpty()); ) {
            boolean completed = offered.get() > next;
            boolean present = next % 2 == 0 ? !queue.isEmpty() : queue.size() > 0;
            if (present) {
                assertThat(queue.poll()).isEqualTo(next++);
            } else {
                assertThat(completed).isFalse();
                Spinning.retry(++failures);
            }
        }
        producer.result();
        assertThat(queue).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("queues")
    void anOnlookerSeesASizeInRangeAndEachElementOnceInOrder(ObjectKind kind, int capacity) throws Exception {
        BlockingQueue<Integer> queue = kind.create(capacity);
        int count = capacity > 10 ? COUNT : COUNT / 20;
        Actor<Void> producer = Actor.run(() -> {
            for (int i = 0; i < count; i++) {
                queue.put(i);
            }
        });
        Actor<Void> consumer = Actor.run(() -> {
            for (int next = 0, removed = -1; next < count; next++) {
                if (next % 5 == 0
                        && queue.stream().limit(next % 1000 == 0 ? 4 : 0).count() > 3) {
                    removed = next + 3;
                    assertThat(queue.remove(removed)).isTrue();
                }
                if (next != removed) {
                    assertThat(queue.take()).isEqualTo(next);
                }
            }
        });
        while (consumer.thread.isAlive()) {
            assertThat(queue.size()).isBetween(0, capacity);
            int last = -1;
            for (int element : queue) {
                if (element <= last) {
                    throw new AssertionError(element + " came after " + last);
                }
                last = element;
            }
        }
        consumer.result();
        producer.result();
    }

    /** The consumer shifts the elements all the time, and the first stays. */
    @ParameterizedTest
    @EnumSource(names = {"SPSC", "MPMC"})
    void anOnlookerNeverSeesARemovalHalfDone(ObjectKind kind) throws Exception {
        BlockingQueue<Integer> queue = kind.create(64);
        IntStream.range(0, 32).forEach(queue::add);
        List<Integer> staying = List.copyOf(queue);
        Actor<Void> churn = Actor.run(() -> {
            for (int i = 0; i < 100_000; i++) {
                queue.add(-1);
                queue.remove(-1);
            }
        });
        while (churn.thread.isAlive()) {
            assertThat(queue.stream().filter(element -> element >= 0).toList()).isEqualTo(staying);
        }
        churn.result();
    }

    @ParameterizedTest
    @EnumSource(names = {"SPSC", "MPMC"})
    void aSleepingPutIsWokenByEveryKindOfRemoval(ObjectKind kind) throws Exception {
        BlockingQueue<String> queue = kind.create(2);
        Collections.addAll(queue, "a", "b");
        assertThat(queue.offer("c", 10, TimeUnit.MILLISECONDS)).isFalse();
        for (Runnable removal : List.<Runnable>of(
                queue::poll, () -> queue.remove("c"), () -> queue.removeIf("c"::equals), queue::clear)) {
            Actor<Void> producer = Actor.run(() -> queue.put("c")).asleep();
            removal.run();
            producer.result();
        }
        assertThat(queue).containsExactly("c");
    }
}
