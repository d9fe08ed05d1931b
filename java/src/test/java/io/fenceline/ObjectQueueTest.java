package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Garbage;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What one thread sees, and how calls block. */
@ParameterizedClass
@EnumSource(ObjectKind.class)
class ObjectQueueTest {
    private final ObjectKind kind;

    ObjectQueueTest(ObjectKind kind) {
        this.kind = kind;
    }

    /** Small integers are shared objects, so the queue holds the same reference many times. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 3000})
    void randomCallsMatchAPlainDeque(int capacity) {
        BlockingQueue<Integer> queue = kind.create(capacity);
        Deque<Integer> model = new ArrayDeque<>();
        int limit = kind.isBounded() ? capacity : Integer.MAX_VALUE;
        var random = new Random(capacity);
        for (int step = 0; step < 3000; step++) {
            Integer value = random.nextInt(40);
            switch (random.nextInt(8)) {
                case 0, 1, 2 ->
                    random.ints(random.nextInt(capacity) + 1, 0, 40)
                            .forEach(v -> assertThat(queue.offer(v)).isEqualTo(model.size() < limit && model.add(v)));
                case 3 -> assertThat(queue.poll()).isEqualTo(model.poll());
                case 4 -> assertThat(queue.remove(value)).isEqualTo(model.remove(value));
                case 5 -> assertThat(queue.removeIf(v -> v > value)).isEqualTo(model.removeIf(v -> v > value));
                case 6 -> {
                    List<Integer> drained = new ArrayList<>();
                    int most = random.nextInt(3 * capacity);
                    assertThat(queue.drainTo(drained, most)).isEqualTo(Math.min(most, model.size()));
                    assertThat(drained)
                            .isEqualTo(Stream.generate(model::remove)
                                    .limit(drained.size())
                                    .toList());
                }
                default ->
                    List.of(queue.iterator(), model.iterator()).forEach(elements -> {
                        for (int i = 0; i < 400 && elements.hasNext(); i++) {
                            elements.next();
                            if (i % 41 == value) {
                                elements.remove();
                            }
                        }
                    });
            }
            assertThat(List.of(queue.toArray())).isEqualTo(List.copyOf(model));
            assertThat(queue.size()).isEqualTo(model.size());
            assertThat(queue.isEmpty()).isEqualTo(model.isEmpty());
            assertThat(queue.peek()).isEqualTo(model.peek());
            assertThat(queue.remainingCapacity()).isEqualTo(limit == capacity ? limit - model.size() : limit);
        }
    }

    @Test
    void anIteratorRemovesItsOwnElementThoughOthersHaveGone() {
        BlockingQueue<String> queue = kind.create(8);
        Collections.addAll(queue, "a", "b", "c", "d", "e");
        Iterator<String> elements = queue.iterator();
        elements.next();
        queue.poll();
        elements.remove();
        assertThat(elements.next()).isEqualTo("b");
        queue.remove("d");
        elements.remove();
        assertThat(queue).hasToString("[c, e]");
    }

    @Test
    void aDrainTargetThatThrowsLosesNothing() {
        BlockingQueue<Integer> queue = kind.create(8);
        Collections.addAll(queue, 1, 2, 3, 4);
        var small = new ArrayBlockingQueue<Integer>(2);
        assertThatIllegalStateException().isThrownBy(() -> queue.drainTo(small));
        queue.add(5);
        assertThat(small).containsExactly(1, 2);
        assertThat(queue).containsExactly(3, 4, 5).hasSize(3);
        assertThat(queue.poll()).isEqualTo(3);
    }

    @Test
    void badArgumentsAreRefused() {
        BlockingQueue<Integer> queue = kind.create(8);
        assertThatNullPointerException().isThrownBy(() -> queue.put(null)).withMessageContaining("null");
        assertThatNullPointerException().isThrownBy(() -> queue.drainTo(null));
        assertThatIllegalArgumentException().isThrownBy(() -> queue.drainTo(queue));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ObjectQueues.spsc(0))
                .withMessageContaining("capacity");
        assertThat(queue.drainTo(new ArrayList<>(), -1)).isZero();
    }

    @Test
    void anElementThatHasLeftCanBeCollected() {
        BlockingQueue<Object> queue = kind.create(8);
        List<WeakReference<Object>> references = new ArrayList<>();
        for (int i = 0; i < 4; i++) {
            references.add(new WeakReference<>(added(queue)));
        }
        queue.remove(references.get(2).get());
        queue.poll();
        Garbage.assertCollected(references.get(0));
        Garbage.assertCollected(references.get(2));
        queue.drainTo(new ArrayList<>(), 1);
        Garbage.assertCollected(references.get(1));
        assertThat(queue.size()).isOne();
    }

    private static Object added(Queue<Object> queue) {
        var element = new Object();
        queue.add(element);
        return element;
    }

    @Test
    void drainedSegmentsCanBeCollectedEvenUnderAForgottenIterator() {
        BlockingQueue<String> queue = kind.create(8);
        queue.add("first");
        Iterator<String> forgotten = queue.iterator();
        long before = Garbage.liveBytes();
        IntStream.range(0, 8_000_000).forEach(unused -> queue.offer("more"));
        while (queue.poll() != null) {}
        assertThat(Garbage.liveBytes() - before).isLessThan(8 << 20);
        assertThat(forgotten.next()).isEqualTo("first");
        assertThat(queue).isEmpty();
    }

    /** Without the unlinking of dead segments this takes hours. */
    @Test
    void removalsBehindAnElementThatStaysLeaveNothingBehind() {
        BlockingQueue<String> queue = kind.create(8);
        queue.add("stays");
        for (int i = 0; i < 1_000_000; i++) {
            queue.add("goes");
            queue.remove("goes");
        }
        assertThat(queue).containsExactly("stays").hasSize(1);
    }

    @Test
    void aSleepingTakeIsWokenByAnElementOrAnInterrupt() throws Exception {
        BlockingQueue<String> queue = kind.create(1);
        Actor<String> interrupted = Actor.call(queue::take).asleep();
        interrupted.thread.interrupt();
        assertThatThrownBy(interrupted::result).isInstanceOf(InterruptedException.class);
        Actor<String> taker = Actor.callVirtually(queue::take).asleep();
        queue.add("x");
        assertThat(taker.result()).isEqualTo("x");
    }

    @Test
    void aTimedPollWaitsItsTimeAndAPendingInterruptTakesNothing() throws Exception {
        BlockingQueue<String> queue = kind.create(1);
        long start = System.nanoTime();
        assertThat(queue.poll(30, TimeUnit.MILLISECONDS)).isNull();
        assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(30_000_000);
        assertThat(queue.poll(Long.MIN_VALUE, TimeUnit.DAYS)).isNull();
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> queue.put("x")).isInstanceOf(InterruptedException.class);
        assertThat(queue.offer("y", 0, TimeUnit.SECONDS)).isTrue();
        Thread.currentThread().interrupt();
        assertThatThrownBy(queue::take).isInstanceOf(InterruptedException.class);
        assertThat(queue).containsExactly("y");
    }
}
