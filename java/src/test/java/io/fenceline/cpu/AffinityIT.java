package io.fenceline.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assumptions.assumeThat;

import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class AffinityIT {
    private static final CpuSet ALLOWED = Affinity.allowed();
    private static final int FIRST = ALLOWED.stream().min().orElseThrow();
    private static final int LAST = ALLOWED.stream().max().orElseThrow();

    /** The calling thread's mask as the kernel reports it, by a way that the library does not use. */
    private static CpuSet kernelMask() throws IOException {
        return CpuSet.parse(Files.readString(Path.of("/proc/thread-self/status"))
                .replaceFirst("(?s).*Cpus_allowed_list:(.*?)\n.*", "$1"));
    }

    private static CpuSet maskOfNewThread(ThreadFactory factory) throws Exception {
        var task = new FutureTask<>(AffinityIT::kernelMask);
        factory.newThread(task).start();
        return task.get();
    }

    @Test
    void pinsNestAndRestore() throws Exception {
        try (Pin outer = Affinity.pin(FIRST)) {
            try (Pin inner = Affinity.pin(LAST)) {
                assertThat(kernelMask()).isEqualTo(CpuSet.of(LAST)).isEqualTo(inner.cpus());
                assertThat(Affinity.currentCpu()).isEqualTo(LAST);
                assertThat(Affinity.allowed()).isEqualTo(ALLOWED);
            }
            assertThat(kernelMask()).isEqualTo(outer.cpus());
            assertThatThrownBy(Actor.run(outer::close)::result).isInstanceOf(WrongThreadException.class);
        }
        assertThat(kernelMask()).isEqualTo(ALLOWED);
    }

    @Test
    void pinsClosedOutOfOrderStillRestore() throws Exception {
        Pin outer = Affinity.pin(FIRST);
        Pin inner = Affinity.pin(LAST);
        outer.close();
        assertThat(kernelMask()).isEqualTo(inner.cpus());
        inner.close();
        assertThat(kernelMask()).isEqualTo(ALLOWED);
    }

    @Test
    void aRefusedCpuNamesTheAllowedOnesAndChangesNothing() throws Exception {
        for (ThrowingCallable call : List.<ThrowingCallable>of(
                () -> Affinity.pin(-1),
                () -> Affinity.pin(100_000),
                () -> Affinity.pin(Integer.MAX_VALUE),
                () -> Affinity.pin(CpuSet.of()),
                () -> Affinity.pin(CpuSet.of(FIRST, 100_000)),
                () -> Affinity.threadFactory(CpuSet.of(100_000)))) {
            assertThatIllegalArgumentException().isThrownBy(call).withMessageEndingWith("allowed ones are " + ALLOWED);
            assertThat(kernelMask()).isEqualTo(ALLOWED);
        }
    }

    @Test
    void aVirtualThreadCannotBePinned() {
        assertThatThrownBy(Actor.callVirtually(() -> Affinity.pin(FIRST))::result)
                .isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void ourThreadsDoNotInheritAPin() throws Exception {
        try (Pin pin = Affinity.pin(FIRST)) {
            assertThat(maskOfNewThread(Thread::new)).isEqualTo(pin.cpus());
            assertThat(maskOfNewThread(Affinity.threadFactory())).isEqualTo(ALLOWED);
            ThreadFactory pinning = Affinity.threadFactory(CpuSet.of(FIRST, LAST));
            for (int cpu : new int[] {FIRST, LAST, FIRST}) {
                assertThat(maskOfNewThread(pinning)).isEqualTo(CpuSet.of(cpu));
            }
        }
    }

    /** A pinned thread makes the calls of ours that start a pool's thread, and then prints how many threads are pinned. */
    static final class StartingPools {
        public static void main(String[] args) throws Exception {
            LongQueue queue = LongQueues.spsc(1).build();
            Thread sleeper = Thread.ofVirtual().start(() -> takeFrom(queue));
            while (sleeper.getState() != Thread.State.WAITING) {
                Thread.sleep(10);
            }
            // With every carrier busy, the wake-up starts another.
            long carriers = Thread.getAllStackTraces().keySet().stream()
                    .filter(ForkJoinWorkerThread.class::isInstance)
                    .count();
            var busy = new AtomicInteger();
            for (int i = 1; i <= carriers; i++) {
                Thread.ofVirtual().start(() -> {
                    for (busy.incrementAndGet(); ; ) {
                        Thread.onSpinWait();
                    }
                });
            }
            while (busy.get() < carriers) {
                Thread.sleep(10);
            }
            int cpu = Affinity.currentCpu();
            try (Pin unused = Affinity.pin(cpu)) {
                queue.sender().put(1);
                sleeper.join();
            }
            new ForkJoinPool(1)
                    .submit(() -> {
                        try (Pin unused2 = Affinity.pin(cpu);
                                LongQueue empty = LongQueues.spsc(1).build()) {
                            return empty.receiver().poll(100, TimeUnit.MILLISECONDS);
                        }
                    })
                    .get();
            int pinned = 0;
            for (File thread : new File("/proc/self/task").listFiles()) {
                pinned += Files.readString(thread.toPath().resolve("status"))
                                .contains("Cpus_allowed_list:\t" + cpu + "\n")
                        ? 1
                        : 0;
            }
            System.out.print("pinned: " + pinned);
        }

        private static void takeFrom(LongQueue queue) {
            try {
                queue.receiver().take();
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }
    }

    @Test
    void aPoolThreadThatOurCallStartsDoesNotInheritAPin() throws Exception {
        assumeThat(ALLOWED.size()).isGreaterThan(1);
        assertThat(Programs.output(Programs.java(
                        StartingPools.class,
                        Programs.ALLOW_NATIVE,
                        "-XX:-UseDynamicNumberOfCompilerThreads",
                        "-Djdk.virtualThreadScheduler.parallelism=16")))
                .isEqualTo("pinned: 0");
    }

    /** Prints the allowed CPUs, then tries each list that it is given. */
    static final class TryPins {
        public static void main(String[] lists) {
            Affinity.isSupported();
            System.out.println("allowed " + Affinity.allowed());
            for (String list : lists) {
                try (Pin pin = Affinity.pin(CpuSet.parse(list))) {
                    System.out.println("pinned " + pin.cpus());
                } catch (IllegalArgumentException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    private static List<String> tryPins(String... lists) {
        List<String> command = Programs.java(TryPins.class, Programs.ALLOW_NATIVE);
        command.addAll(List.of(lists));
        return command;
    }

    @Test
    void aCpuOutsideTheInheritedMaskCanBePinned() throws Exception {
        assertThat(Programs.output(Programs.under(tryPins("" + LAST), "taskset", "-c", "" + FIRST))
                        .lines())
                .containsExactly("allowed " + FIRST, "pinned " + LAST);
    }

    @Test
    void sparseSetsAndLargeMachinesWork() throws Exception {
        String preload = "LD_PRELOAD=" + Programs.NATIVE.resolve("native/test/libfake_scheduler.so");
        assertThat(Programs.output(Programs.under(tryPins("2,4", "70", "1500", "7", "2-4"), "env", preload))
                        .lines())
                .containsSubsequence(
                        "allowed 2,4,70,1500",
                        "pinned 2,4",
                        "pinned 70",
                        "pinned 1500",
                        "pinned 7",
                        "The kernel refuses CPU 3; the allowed ones are 2,4,70,1500");
    }
}
