package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.fenceline.testing.Actor;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is particular to the bounded queues of objects for many threads. */
class BoundedObjectQueueTest {
    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MIN_VALUE, (1 << 30) + 1})
    void aCapacityOutOfRangeIsRefusedWithTheLimit(int capacity) {
        assertThatThrownBy(() -> ObjectQueues.mpsc(capacity))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1 to 1073741824");
        assertThatThrownBy(() -> ObjectQueues.mpmc(capacity))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1 to 1073741824");
    }

    @Test
    void anIteratorTellsTwoEntriesOfOneObjectApartAfterTheyHaveMoved() {
        BlockingQueue<String> queue = ObjectQueues.mpmc(6);
        Collections.addAll(queue, "x", "a", "x", "b", "x", "c");
        Iterator<String> elements = queue.iterator();
        IntStream.range(0, 3).forEach(unused -> elements.next());
        queue.remove("c");
        elements.remove();
        assertThat(queue).containsExactly("x", "a", "b", "x");
        assertThat(elements).toIterable().containsExactly("b", "x");
    }

    @Test
    void aSlowEqualsHoldsNobodyUp() throws Exception {
        BlockingQueue<String> queue = ObjectQueues.mpmc(2);
        queue.add("a");
        var release = new Semaphore(0);
        Actor<Boolean> removal = Actor.call(() -> queue.removeIf(unused -> {
                    release.acquireUninterruptibly();
                    return true;
                }))
                .asleep();
        assertThat(queue.poll()).isEqualTo("a");
        queue.add("a");
        release.release();
        assertThat(removal.result()).isFalse();
        assertThat(queue).containsExactly("a");
    }

    @Test
    void aDrainTargetMayLookAndAddButIsToldIfItTakes() {
        BlockingQueue<Integer> queue = ObjectQueues.mpmc(4);
        Collections.addAll(queue, 1, 2);
        assertThatThrownBy(() -> queue.drainTo(new ArrayList<>() {
                    @Override
                    public boolean add(Integer element) {
                        assertThat(queue.peek()).isEqualTo(element);
                        return element == 1 ? queue.add(3) : queue.poll() != null;
                    }
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("drainTo");
        assertThat(List.of(queue.remove(), queue.remove())).containsExactly(2, 3);
    }

    @Test
    void blockedProducersGetTheirTurnsInOrderAndAClearWakesAsManyAsFit() throws Exception {
        BlockingQueue<Integer> queue = ObjectQueues.mpsc(3);
        Collections.addAll(queue, -3, -2, -1);
        List<Actor<Void>> blocked = IntStream.range(0, 6)
                .mapToObj(value -> Actor.run(() -> queue.put(value)).asleep())
                .toList();
        for (Actor<Void> producer : blocked.subList(0, 3)) {
            queue.take();
            producer.result();
        }
        assertThat(queue).containsExactly(0, 1, 2);
        queue.clear();
        for (Actor<Void> producer : blocked) {
            producer.result();
        }
        assertThat(queue).containsExactlyInAnyOrder(3, 4, 5);
    }

    @Test
    void aSearchFindsAnObjectThatIsAlwaysThereThoughItsEntriesChange() throws Exception {
        BlockingQueue<String> queue = ObjectQueues.mpmc(2);
        queue.add("x");
        Actor<Void> churn = Actor.run(() -> {
            for (int i = 0; i < 1_000_000; i++) {
                queue.add("x");
                queue.remove();
            }
        });
        while (churn.thread.isAlive()) {
            assertThat(queue.contains("x")).isTrue();
        }
        churn.result();
    }

    @Test
    void passingElementsAllocatesNothing() {
        BlockingQueue<String> queue = ObjectQueues.mpmc(1000);
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 1_000_000; i++) {
            queue.offer("x");
            queue.poll();
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(500_000);
    }
}
