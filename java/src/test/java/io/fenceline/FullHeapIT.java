package io.fenceline;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import io.fenceline.event.EventRing;
import io.fenceline.event.EventSender;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import io.fenceline.pipeline.LongPipeline;
import io.fenceline.pipeline.Pipeline;
import io.fenceline.testing.LinkingThread;
import io.fenceline.testing.Programs;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must go on working when nothing can be allocated. */
class FullHeapIT {
    private static Object[] ballast;

    @TempDir
    Path folder;

    private static void fillHeap() {
        for (int size = 1 << 16; size > 0; ) {
            try {
                Object[] piece = new Object[size];
                piece[0] = ballast;
                ballast = piece;
            } catch (OutOfMemoryError full) {
                size /= 16;
            }
        }
    }

    private String run(Class<?> program, Engine engine) throws Exception {
        return Programs.output(Programs.java(
                program,
                Programs.ALLOW_NATIVE,
                "-Xmx16m",
                "-XX:+UseSerialGC",
                "-Djava.util.logging.config.file=/dev/null",
                "-Dfenceline.engine=" + engine,
                "-Dfolder=" + folder));
    }

    /** With no room on the heap, wakes a sleeping receiver and passes the value that takes FFM's slow path. */
    static final class FullHeap {
        private static volatile long received;

        public static void main(String[] args) throws Exception {
            LongQueue queue = LongQueues.spsc(4).build();
            LongSender out = queue.sender();
            LongReceiver in = queue.receiver();
            out.offer(1);
            Thread taker = Thread.ofPlatform().start(() -> {
                try {
                    in.take();
                    received = in.take();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            });
            while (taker.getState() != Thread.State.WAITING) {
                taker.join(10);
            }
            fillHeap();
            out.offer(EMPTY + 1);
            taker.join(30_000);
            ballast = null;
            System.out.println(received - EMPTY);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aFullHeapDoesNotFailATransfer(Engine engine) throws Exception {
        assertThat(run(FullHeap.class, engine).lines()).containsExactly("1");
    }

    /** On FFM, the first batches have no room for a segment or a linking thread, and the last has handles but no segment. */
    static final class Batches {
        public static void main(String[] args) throws InterruptedException {
            LongQueue queue = LongQueues.spsc(4).build();
            LongSender out = queue.sender();
            LongReceiver in = queue.receiver();
            long[] sent = {1, 2, 3};
            long[] received = new long[3];
            fillHeap();
            int moved = out.offer(sent, 0, 1) + in.poll(received, 0, 3);
            ballast = null;
            Thread.sleep(1100);
            moved += out.offer(sent, 1, 1);
            LinkingThread.await();
            fillHeap();
            moved += out.offer(sent, 2, 1) + in.poll(received, 1, 2);
            ballast = null;
            System.out.print(moved + " " + Arrays.toString(received));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aFullHeapDoesNotFailABatch(Engine engine) throws Exception {
        assertThat(run(Batches.class, engine)).isEqualTo("6 [1, 2, 3]");
    }

    static final class ClosingQueues {
        public static void main(String[] args) {
            LongQueue[] queues = Stream.of(Shape.values())
                    .map(shape -> new LongQueues.Builder(shape, 4).build())
                    .toArray(LongQueue[]::new);
            for (LongQueue queue : queues) {
                queue.sender().offer(1);
                queue.receiver();
            }
            Mesh mesh = Mesh.create(2);
            mesh.sender(0, 1).offer(1);
            for (LongQueue queue : queues) {
                fillHeap();
                queue.close();
            }
            fillHeap();
            mesh.close();
            ballast = null;
            System.out.print(Stream.of(queues).mapToLong(LongQueue::footprint).sum() + mesh.footprint());
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void closingAQueueNeedsNoHeap(Engine engine) throws Exception {
        assertThat(run(ClosingQueues.class, engine)).isEqualTo("0");
    }

    static final class Clearing {
        public static void main(String[] args) {
            List<Queue<Object>> queues = List.of(
                    ObjectQueues.spsc(4),
                    ObjectQueues.mpmc(4),
                    ObjectQueues.unboundedSpsc(),
                    ObjectQueues.unboundedMpmc());
            queues.forEach(queue -> queue.add(args));
            for (int i = 0; i < queues.size(); i++) {
                fillHeap();
                queues.get(i).clear();
            }
            ballast = null;
            System.out.print(queues);
        }
    }

    @Test
    void clearingAQueueOfObjectsNeedsNoHeap() throws Exception {
        assertThat(run(Clearing.class, Engine.JAVA)).isEqualTo("[[], [], [], []]");
    }

    static final class ClosingMessages {
        public static void main(String[] args) throws Exception {
            Path file = Path.of(System.getProperty("folder"), "queue");
            MessageQueue[] queues = {
                MessageQueue.create(file, 64),
                MessageQueue.builder().senders(2).observable().inMemory(64)
            };
            queues[1].observer();
            MessageSender[] senders = {queues[0].sender(), queues[1].sender()};
            MemorySegment[] rings = {senders[0].ring(), senders[1].ring()};
            for (int i = 0; i < queues.length; i++) {
                queues[i].receiver();
                senders[i].put(new byte[3]);
            }
            // The test's own first calls must not allocate either.
            AutoCloseable[] closing = {senders[0], queues[0], senders[1], queues[1]};
            for (AutoCloseable each : closing) {
                fillHeap();
                each.close();
            }
            ballast = null;
            System.out.print(
                    "mapped: " + (rings[0].scope().isAlive() || rings[1].scope().isAlive()));
            try (MessageQueue again = MessageQueue.open(file)) {
                MessageReceiver in = again.receiver();
                System.out.print(", length: " + in.take().length + ", finished: " + in.isFinished());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void closingAMessageQueueNeedsNoHeap(Engine engine) throws Exception {
        assertThat(run(ClosingMessages.class, engine)).isEqualTo("mapped: false, length: 3, finished: true");
    }

    static final class ClosingPipelines {
        private static final AtomicLong sum = new AtomicLong();

        public static void main(String[] args) throws Exception {
            LongPipeline longs =
                    LongPipeline.builder().sink("add", sum::addAndGet).start();
            Pipeline<Long> objects = Pipeline.<Long>builder()
                    .farm("same", 2, value -> value)
                    .sink("add", sum::addAndGet)
                    .unpinned()
                    .start();
            longs.put(1);
            Thread.sleep(300);
            objects.put(2L);
            Thread.sleep(300);
            Pin pin = Affinity.pin(Affinity.currentCpu());
            EventRing<long[]> ring = EventRing.builder(() -> new long[1], 4)
                    .manySenders()
                    .handler("add", (event, unused, unused2) -> sum.addAndGet(event[0]))
                    .unpinned()
                    .start();
            EventSender<long[]> out = ring.sender();
            out.claim()[0] = 4;
            out.commit();
            out.claim()[0] = 8;
            Thread.sleep(300);
            AutoCloseable[] closing = {pin, longs, objects, ring};
            for (AutoCloseable each : closing) {
                fillHeap();
                each.close();
            }
            ballast = null;
            System.out.print(sum);
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void closingAPipelineARingOrAPinNeedsNoHeap(Engine engine) throws Exception {
        assertThat(run(ClosingPipelines.class, engine)).isEqualTo("7");
    }

    static final class Backlog {
        public static void main(String[] args) throws Exception {
            Pipeline<byte[]> pipeline = Pipeline.<byte[]>builder()
                    .sink("stuck", unused -> LockSupport.parkNanos(Long.MAX_VALUE))
                    .unboundedEdges()
                    .unpinned()
                    .start();
            // Once beforehand, because the first use of a class allocates, even in a catch.
            fillHeap();
            ballast = null;
            try {
                while (true) {
                    pipeline.put(new byte[16]);
                }
            } catch (OutOfMemoryError full) {
                fillHeap();
                pipeline.abort();
                pipeline.close();
            }
            ballast = null;
            System.out.print(new byte[4 << 20].length);
            pipeline.close();
        }
    }

    @Test
    void aPipelineGivesBackTheBacklogThatFilledTheHeap() throws Exception {
        assertThat(run(Backlog.class, Engine.JAVA)).isEqualTo(Integer.toString(4 << 20));
    }
}
