package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A call that runs out of stack must not leave a cell half used, for which all others would wait for good. */
class StackOverflowIT {
    static final class AtEveryDepth {
        private static final BlockingQueue<Integer> QUEUE = ObjectQueues.mpmc(4);

        /** Goes down to the end of the stack, and makes the call at each depth on the way up until it gets through. */
        @SuppressWarnings("InfiniteRecursion") // The overflow is what is wanted.
        private static void nearTheEnd(Runnable call) {
            try {
                nearTheEnd(call);
            } catch (StackOverflowError e) {
                call.run();
            }
        }

        public static void main(String[] args) {
            for (Runnable call :
                    List.<Runnable>of(() -> QUEUE.offer(4), QUEUE::poll, () -> QUEUE.remove(3), QUEUE::clear)) {
                // Once with room, so that nothing is left to link.
                for (Consumer<Runnable> way : List.<Consumer<Runnable>>of(Runnable::run, AtEveryDepth::nearTheEnd)) {
                    QUEUE.clear();
                    QUEUE.addAll(List.of(1, 2, 3));
                    way.accept(call);
                }
                for (int lap = 0; lap < 8 && QUEUE.offer(0); lap++) {
                    QUEUE.remove(0);
                }
                System.out.println(QUEUE.size() == QUEUE.stream().distinct().count());
            }
        }
    }

    @Test
    void aBoundedQueueOfObjectsStaysWhole() throws Exception {
        assertThat(Programs.output(Programs.java(AtEveryDepth.class, "-Xint", "-Xss256k"))
                        .lines())
                .hasSize(4)
                .containsOnly("true");
    }
}
