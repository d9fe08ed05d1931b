package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

/** Random sequences of calls give what they give on the JDK's {@link LinkedBlockingQueue}. */
class ObjectQueuePropertiesTest {
    enum Call {
        OFFER,
        ADD,
        OFFER_MANY,
        POLL,
        PEEK,
        DRAIN,
        REMOVE,
        REMOVE_IF,
        CONTAINS
    }

    /** Enough for a few calls to cross a segment. */
    private static final int MANY = 700;

    private static Object make(Call call, Integer number, BlockingQueue<Integer> queue) {
        List<Integer> drained = new ArrayList<>();
        return Outcome.of(() -> switch (call) {
            case OFFER -> queue.offer(number);
            case ADD -> queue.add(number);
            case OFFER_MANY -> IntStream.range(0, MANY).filter(queue::offer).count();
            case POLL -> queue.poll();
            case PEEK -> queue.peek();
            case DRAIN -> List.of(queue.drainTo(drained, number * number * number), drained);
            case REMOVE -> queue.remove(number);
            case REMOVE_IF -> queue.removeIf(element -> element % (number + 2) == 0);
            case CONTAINS -> queue.contains(number);
        });
    }

    private static void compare(List<Call> calls, BlockingQueue<Integer> queue, BlockingQueue<Integer> model) {
        for (int i = 0; i < calls.size(); i++) {
            assertThat(make(calls.get(i), i % 13, queue)).isEqualTo(make(calls.get(i), i % 13, model));
            assertThat(queue.size()).isEqualTo(model.size());
        }
        assertThat(queue.toArray()).isEqualTo(model.toArray());
    }

    @Property
    void everyQueueDoesWhatTheJdksDoes(
            @ForAll @Size(max = 60) List<Call> calls, @ForAll @IntRange(min = 1, max = 1000) int capacity) {
        compare(calls, ObjectQueues.spsc(capacity), new LinkedBlockingQueue<>(capacity));
        compare(calls, ObjectQueues.mpmc(capacity), new LinkedBlockingQueue<>(capacity));
        compare(calls, ObjectQueues.unboundedSpsc(), new LinkedBlockingQueue<>());
        compare(calls, ObjectQueues.unboundedMpmc(), new LinkedBlockingQueue<>());
    }
}
