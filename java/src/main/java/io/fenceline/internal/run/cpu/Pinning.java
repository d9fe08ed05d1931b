package io.fenceline.internal.run.cpu;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.binding.NativeLibrary;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.wait.Blocking;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The CPUs that the process may use, and keeping threads on some of them. */
public final class Pinning {
    private static final String ALLOWED_LINE = "Cpus_allowed_list:";
    private static final ThreadFactory THREADS =
            Thread.ofPlatform().name("fenceline-", 0).daemon(false).factory();

    private Pinning() {}

    /** It does not load the native library. */
    public static BitSet allowed() {
        return NativeAffinity.isLoaded() ? NativeAffinity.ofProcess() : allowedWithoutLibrary();
    }

    /** A thread that does not inherit its starter's pin. */
    public static Thread newThread(Runnable task) {
        return THREADS.newThread(NativeAffinity.unpinned(Objects.requireNonNull(task, "task")));
    }

    public static ThreadPin pin(int cpu) {
        if (!CpuLists.isInRange(cpu)) {
            throw refused(Integer.toString(cpu));
        }
        return pin(CpuLists.of(cpu));
    }

    /** Pins the calling thread to all of the CPUs, or throws and changes nothing. */
    public static ThreadPin pin(BitSet cpus) {
        if (cpus.isEmpty()) {
            throw new IllegalArgumentException(
                    "Cannot pin to an empty set of CPUs; the allowed ones are " + CpuLists.format(allowed()));
        }
        if (Thread.currentThread().isVirtual()) {
            throw new UnsupportedOperationException("A virtual thread cannot be pinned; use a platform thread");
        }
        NativeLibrary.require("Pinning");
        var refused = (BitSet) cpus.clone();
        ThreadPin pin = ThreadPin.open(cpus);
        try {
            if (NativeAffinity.set(cpus)) {
                refused.andNot(NativeAffinity.ofThread());
            }
        } finally {
            if (!refused.isEmpty()) {
                pin.close();
            }
        }
        if (!refused.isEmpty()) {
            throw refused(CpuLists.format(refused));
        }
        return pin;
    }

    /** Its threads take the CPUs in turn. */
    public static ThreadFactory threadFactory(BitSet cpus) {
        tryOnAnotherThread(cpus);
        int[] numbers = cpus.stream().toArray();
        var made = new AtomicInteger();
        return task -> {
            Objects.requireNonNull(task, "task");
            int cpu = numbers[Math.floorMod(made.getAndIncrement(), numbers.length)];
            return THREADS.newThread(() -> {
                ThreadPin pin = pin(cpu);
                try {
                    task.run();
                } finally {
                    pin.close();
                }
            });
        };
    }

    /** A refusal must reach the caller now: later it would kill a new thread and lose its task. */
    private static void tryOnAnotherThread(BitSet cpus) {
        var refusal = new AtomicReference<@Nullable RuntimeException>();
        Thread trial = THREADS.newThread(() -> {
            try {
                pin(cpus).close();
            } catch (RuntimeException e) {
                refusal.set(e);
            }
        });
        trial.start();
        Blocking.uninterruptibly(trial::join);
        RuntimeException refused = refusal.get();
        if (refused != null) {
            throw refused;
        }
    }

    private static IllegalArgumentException refused(String cpus) {
        return new IllegalArgumentException(
                "The kernel refuses CPU " + cpus + "; the allowed ones are " + CpuLists.format(allowed()));
    }

    private static BitSet allowedWithoutLibrary() {
        for (String line : Sysfs.text(Path.of("/proc/self/status")).lines().toList()) {
            if (line.startsWith(ALLOWED_LINE)) {
                // Unlike the system call, this list can name CPUs that are offline.
                return new Sysfs(Sysfs.SYSTEM).onlyOnline(CpuLists.parse(line.substring(ALLOWED_LINE.length())));
            }
        }
        return CpuLists.of(IntStream.range(0, Runtime.getRuntime().availableProcessors()));
    }
}
