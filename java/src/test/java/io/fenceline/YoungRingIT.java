package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.fenceline.testing.Programs;
import java.lang.management.ManagementFactory;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A one-to-one queue of objects moves to a new ring after a collection, on every collector, and nothing shows it. */
class YoungRingIT {
    private static final int CAPACITY = 1000;

    @ParameterizedTest
    @ValueSource(strings = {"G1", "Z", "Parallel", "Serial"})
    void theRingIsReplacedOnceForEachCollectionAndKeepsItsContents(String collector) throws Exception {
        assertThat(Programs.output(Programs.java(Program.class, "-XX:+Use" + collector + "GC", "-Xms256m")))
                .isEqualToIgnoringNewLines(
                        "rings with no collection: 0, after one: 1, then: 0, while full: 1; differences: 0");
    }

    static final class Program {
        private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

        public static void main(String[] args) {
            BlockingQueue<Integer> queue = ObjectQueues.spsc(8 * CAPACITY);
            System.gc();
            ringsMadeBy(queue);
            long quiet = ringsMadeBy(queue);
            System.gc();
            long collected = ringsMadeBy(queue);
            long later = ringsMadeBy(queue);
            System.out.printf(
                    "rings with no collection: %d, after one: %d, then: %d, while full: %d; differences: %d%n",
                    quiet, collected, later, ringsMadeWhileFull(queue), differencesFromAModel());
        }

        private static long ringsMadeBy(BlockingQueue<Integer> queue) {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 100 * CAPACITY; i++) {
                queue.add(1);
                queue.remove();
            }
            return ringsSince(before);
        }

        /** A ring takes 32 to 64 KiB, by the size of a reference. */
        private static long ringsSince(long before) {
            return Math.ceilDiv(Math.max(THREADS.getCurrentThreadAllocatedBytes() - before - 8192, 0), 65_536);
        }

        private static long ringsMadeWhileFull(BlockingQueue<Integer> queue) {
            while (queue.offer(1)) {}
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < 10; i++) {
                queue.remove();
                System.gc();
                queue.add(1);
            }
            return ringsSince(before);
        }

        /** Fills and drains by turns, so that the elements come to lie in several rings. */
        private static int differencesFromAModel() {
            BlockingQueue<Integer> queue = ObjectQueues.spsc(CAPACITY);
            var model = new ArrayDeque<Integer>();
            var random = new Random(1);
            int differences = 0;
            for (int round = 0, next = 0; round < 40; round++) {
                System.gc();
                while (queue.offer(next)) {
                    model.add(next++);
                }
                differences += model.size() == CAPACITY && queue.remainingCapacity() == 0 ? 0 : 1;
                Integer inner = next - 1 - random.nextInt(CAPACITY);
                differences += queue.remove(inner) == model.remove(inner) ? 0 : 1;
                for (int i = random.nextInt(CAPACITY / 2); i > 0; i--) {
                    differences += model.remove().equals(queue.poll()) ? 0 : 1;
                }
                differences += List.copyOf(queue).equals(List.copyOf(model)) && queue.size() == model.size() ? 0 : 1;
            }
            return differences;
        }
    }
}
