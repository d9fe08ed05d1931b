package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.LinkingThread;
import io.fenceline.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Running out of memory, and forgetting to give it back. Each case needs a JVM of its own. */
class NativeMemoryIT {
    private static long kilobytes(String field) throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith(field))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .sum();
    }

    /** Fills one buffer of 128 MiB where neither the heap nor the address space has room for a second. */
    static final class Exhaust {
        private static final int SEGMENT = 1 << 24;

        public static void main(String[] args) throws Exception {
            LongQueue queue = LongQueues.unboundedSpsc().segmentSize(SEGMENT).build();
            LongSender out = queue.sender();
            long next = 0;
            // So that on FFM the batch below is a downcall.
            out.put(new long[] {next++}, 0, 1);
            LinkingThread.await();
            while (next < SEGMENT - 2) {
                out.put(next++);
            }
            String pid = Long.toString(ProcessHandle.current().pid());
            new ProcessBuilder("true").start().waitFor();
            long limit = (kilobytes("VmSize") + 120_000) * 1024;
            new ProcessBuilder("prlimit", "--pid", pid, "--as=" + limit)
                    .inheritIO()
                    .start()
                    .waitFor();
            System.out.println("batch sent " + out.offer(new long[] {next, next + 1, next + 2}, 0, 3));
            try {
                out.offer(-1);
            } catch (OutOfMemoryError expected) {
                System.out.println("out of memory");
            }
            LongReceiver in = queue.receiver();
            long received = 0;
            while (in.poll() == received) {
                received++;
            }
            System.out.println("whole: " + (received == SEGMENT && out.offer(7) && in.poll() == 7));
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aFailedAllocationLeavesTheContentsWhole(Engine engine) throws Exception {
        List<String> java = Programs.java(
                Exhaust.class, Programs.ALLOW_NATIVE, "-Xmx200m", "-XX:+UseG1GC", "-Dfenceline.engine=" + engine);
        assertThat(Programs.output(Programs.under(java, "env", "MALLOC_ARENA_MAX=1"))
                        .lines())
                .containsExactly("batch sent 2", "out of memory", "whole: true");
    }

    /** Prints whether at least three quarters of a burst's resident memory went back once it had drained. */
    static final class Burst {
        public static void main(String[] args) throws Exception {
            for (Algorithm algorithm : List.of(Algorithm.USPSC, Algorithm.DSPSC)) {
                LongQueue queue =
                        LongQueues.unboundedSpsc().algorithm(algorithm).build();
                LongSender out = queue.sender();
                LongReceiver in = queue.receiver();
                long before = kilobytes("RssAnon");
                while (queue.footprint() < 200 << 20) {
                    out.put(new long[100], 0, 100);
                }
                long grown = kilobytes("RssAnon") - before;
                out.close();
                long[] into = new long[1000];
                while (!in.isFinished()) {
                    in.poll(into, 0, into.length);
                }
                System.out.println(algorithm + " " + (kilobytes("RssAnon") - before < grown / 4));
                queue.close();
            }
        }
    }

    @Test
    void thePagesOfADrainedBurstLeaveTheProcess() throws Exception {
        assertThat(Programs.output(Programs.java(Burst.class, Programs.ALLOW_NATIVE, "-Xmx16m"))
                        .lines())
                .containsExactly("USPSC true", "DSPSC true");
    }

    /** Watches a queue of 1 GiB come and go in the address space. */
    static final class Forget {
        private static final long HALF_OF_IT = 1 << 19;

        private static LongSender lastReference;

        public static void main(String[] args) throws Exception {
            LongQueues.spsc(1).build().close();
            long before = kilobytes("VmSize");
            LongQueues.spsc(1 << 27).build().close();
            System.out.println("freed by close: " + (kilobytes("VmSize") - before < HALF_OF_IT));
            lastReference = LongQueues.spsc(1 << 27).build().sender();
            for (int i = 0; i < 5; i++) {
                System.gc();
                Thread.sleep(10);
                lastReference.put(i);
            }
            System.out.println("kept by an endpoint: " + (kilobytes("VmSize") - before > HALF_OF_IT));
            lastReference = null;
            while (kilobytes("VmSize") - before > HALF_OF_IT) {
                System.gc();
                Thread.sleep(10);
            }
            System.out.println("freed by the cleaner");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FFM", "JNI"})
    void memoryGoesBackOnCloseOrOnceUnreachable(Engine engine) throws Exception {
        List<String> java = Programs.java(Forget.class, Programs.ALLOW_NATIVE, "-Dfenceline.engine=" + engine);
        assertThat(Programs.output(Programs.under(java, "env", "MALLOC_ARENA_MAX=1"))
                        .lines())
                .containsExactly("freed by close: true", "kept by an endpoint: true", "freed by the cleaner");
    }
}
