package io.fenceline;

import static java.util.concurrent.TimeUnit.MICROSECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.message.MessageObserver;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import io.fenceline.testing.LinkingThread;
import io.fenceline.testing.Programs;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What stalls a young stream is a class that its thread must load or generate, so these tests look for one. */
class NoStallIT {
    /** Past the call at which the JDK compiles a method handle, and enough to fill each queue. */
    private static final int CALLS = 300;

    /** Long enough to get as far as sleeping. */
    private static final long WAIT_MICROS = 5000;

    @TempDir
    Path folder;

    /** A program loads this as its stream begins, which also shows the number of its thread. */
    static final class Start {}

    static final class End {}

    private List<String> loadedInStream(Class<?> program, Engine engine) throws Exception {
        List<String> log = Programs.output(Programs.java(
                        program,
                        Programs.ALLOW_NATIVE,
                        "-Xlog:class+load:stdout:tid",
                        "-Dfenceline.engine=" + engine,
                        "-Dfolder=" + folder))
                .lines()
                .dropWhile(line -> !line.contains(Start.class.getName()))
                .toList();
        assertThat(log).anyMatch(line -> line.contains(End.class.getName()));
        String thread = log.getFirst().substring(0, log.getFirst().indexOf(' '));
        return log.stream()
                .skip(1)
                .takeWhile(line -> !line.contains(End.class.getName()))
                // The JDK's archived classes take microseconds.
                .filter(line -> line.startsWith(thread) && !line.endsWith("shared objects file"))
                .map(line -> line.split(" +", -1)[1])
                .toList();
    }

    static final class Longs {
        public static void main(String[] args) throws InterruptedException {
            LongQueue queue = LongQueues.spsc(16).build();
            LongSender out = queue.sender();
            LongReceiver in = queue.receiver();
            long wait = MICROSECONDS.toNanos(WAIT_MICROS);
            new Start();
            for (int i = 0; i < CALLS; i++) {
                out.put(i);
                in.take();
            }
            in.poll(wait, NANOSECONDS);
            while (out.offer(0, wait, NANOSECONDS)) {}
            new End();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void longsFlowAndWaitWithNothingToLoad(Engine engine) throws Exception {
        assertThat(loadedInStream(Longs.class, engine)).isEmpty();
    }

    static final class Batches {
        /** More than JNI, which stands in at first, takes in one call. */
        private static final int LENGTH = 2500;

        public static void main(String[] args) throws InterruptedException {
            LongQueue queue = LongQueues.spsc(2 * LENGTH).build();
            LongSender out = queue.sender();
            LongReceiver in = queue.receiver();
            long[] batch = new long[2 * LENGTH];
            LinkingThread.await();
            new Start();
            pass(out, in, batch);
            LinkingThread.await();
            pass(out, in, batch);
            new End();
        }

        private static void pass(LongSender out, LongReceiver in, long[] batch) {
            for (int i = 0; i < CALLS; i++) {
                for (int k = 0; k < batch.length; k++) {
                    batch[k] = k < LENGTH ? i + k : -1;
                }
                if (out.offer(batch, 0, LENGTH) != LENGTH
                        || in.poll(batch, LENGTH, LENGTH) != LENGTH
                        || !Arrays.equals(batch, 0, LENGTH, batch, LENGTH, 2 * LENGTH)) {
                    throw new AssertionError(i);
                }
            }
        }
    }

    @Test
    void anotherThreadLinksTheBatchCallsWhileBatchesFlow() throws Exception {
        assertThat(loadedInStream(Batches.class, Engine.FFM)).isEmpty();
        assertThat(Programs.output(Programs.java(Batches.class, Programs.ALLOW_NATIVE, "-Xlog:class+load")))
                .contains("QuickBatches$Constant");
    }

    static final class SharedObjects {
        public static void main(String[] args) throws InterruptedException {
            BlockingQueue<String> queue = ObjectQueues.mpmc(16);
            long wait = MICROSECONDS.toNanos(WAIT_MICROS);
            queue.put("");
            queue.take();
            new Start();
            queue.poll(wait, NANOSECONDS);
            while (queue.offer("", wait, NANOSECONDS)) {}
            new End();
        }
    }

    @Test
    void aSharedQueueOfObjectsWaitsWithNothingToLoad() throws Exception {
        assertThat(loadedInStream(SharedObjects.class, Engine.JAVA)).isEmpty();
    }

    static final class Messages {
        public static void main(String[] args) throws Exception {
            MessageQueue queue =
                    MessageQueue.builder().observable().create(Path.of(System.getProperty("folder"), "queue"), 256);
            MessageReceiver in = queue.receiver();
            MessageObserver observer = queue.observer();
            byte[] message = new byte[8];
            long wait = MICROSECONDS.toNanos(WAIT_MICROS);
            MessageSender first = queue.sender();
            first.leave();
            new Start();
            // With no sender in this JVM, a native engine sleeps on the futex.
            in.poll(wait, NANOSECONDS);
            MessageSender out = queue.sender();
            for (int i = 0; i < CALLS; i++) {
                out.put(message);
                in.take();
                observer.poll();
            }
            while (out.offer(message, wait, NANOSECONDS)) {}
            new End();
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void messagesFlowAndWaitWithNothingToLoad(Engine engine) throws Exception {
        assertThat(loadedInStream(Messages.class, engine)).isEmpty();
    }
}
