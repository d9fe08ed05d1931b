package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The queues of objects under what thread pools do to them. Tests run with assertions enabled. */
class ObjectQueueMisuseTest {
    @Test
    void aSecondThreadInOneRoleIsRefusedAndNothingIsLost() throws Exception {
        BlockingQueue<Integer> queue = ObjectQueues.spsc(1);
        Actor<Integer> taker = Actor.call(queue::take).asleep();
        assertThatThrownBy(queue::poll).isInstanceOf(WrongThreadException.class).hasMessageContaining("one consumer");
        queue.add(1);
        assertThat(taker.result()).isEqualTo(1);
        queue.add(2);
        Actor<Void> putter = Actor.run(() -> queue.put(3)).asleep();
        assertThatThrownBy(() -> queue.offer(4))
                .isInstanceOf(WrongThreadException.class)
                .hasMessageContaining("one producer");
        assertThat(List.of(queue.take(), queue.take())).containsExactly(2, 3);
        putter.result();
    }

    @Test
    void anIteratorGivesNothingThatHasLeftButWhatItReadAhead() {
        for (BlockingQueue<Integer> queue : List.<BlockingQueue<Integer>>of(
                ObjectQueues.spsc(8),
                ObjectQueues.mpmc(8),
                ObjectQueues.unboundedSpsc(),
                ObjectQueues.unboundedMpmc())) {
            queue.addAll(List.of(1, 2, 3, 4, 5, 6));
            Iterator<Integer> beforeRemoving = queue.iterator();
            Iterator<Integer> beforeClearing = queue.iterator();
            queue.poll();
            queue.poll();
            queue.remove(5);
            assertThat(beforeRemoving).toIterable().containsExactly(1, 3, 4, 6);
            queue.clear();
            assertThat(beforeClearing).toIterable().containsExactly(1);
        }
    }

    @Test
    void theSizeStaysExactAsRemovalsAllOverALongQueueAreDrained() {
        BlockingQueue<Integer> queue = ObjectQueues.unboundedMpmc();
        IntStream.range(0, 10_000).forEach(queue::add);
        queue.removeIf(n -> n % 7 == 3 || (n > 2000 && n < 5000));
        for (int left = queue.toArray().length; left > 0; left--) {
            assertThat(queue.size()).isEqualTo(left);
            queue.remove();
        }
        assertThat(queue.size()).isZero();
    }
}
