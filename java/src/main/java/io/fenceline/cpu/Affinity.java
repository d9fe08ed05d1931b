package io.fenceline.cpu;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.binding.NativeLibrary;
import io.fenceline.internal.run.cpu.Sysfs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Pins threads to CPUs. That needs the native library, whichever engine the queues use; without it, the methods that
 * pin and {@link #currentCpu()} throw {@link UnsupportedOperationException} with the cause and the remedy.
 */
public final class Affinity {
    private static final String ALLOWED_LINE = "Cpus_allowed_list:";
    private static final ThreadFactory THREADS =
            Thread.ofPlatform().name("fenceline-", 0).daemon(false).factory();

    private Affinity() {}

    /** {@return whether threads can be pinned here} */
    public static boolean isSupported() {
        return NativeLibrary.whyUnavailable().isEmpty();
    }

    /**
     * The CPUs that the process was given, as by {@code taskset} or a container. Pinning a thread does not change them.
     * The kernel may accept more, such as isolated CPUs. This does not load the native library.
     *
     * @return a set that is not empty
     */
    public static CpuSet allowed() {
        return NativeAffinity.isLoaded() ? new CpuSet(NativeAffinity.ofProcess()) : allowedWithoutLibrary();
    }

    /** {@return the CPU that the calling thread is running on} Unless it is pinned, it may move at any time. */
    public static int currentCpu() {
        NativeLibrary.require("currentCpu");
        return NativeAffinity.currentCpu();
    }

    /**
     * Pins the calling thread to one CPU, as {@link #pin(CpuSet)} does.
     *
     * @param cpu its number
     * @return the pin, to be closed by the same thread
     */
    public static Pin pin(int cpu) {
        if (!CpuSet.isInRange(cpu)) {
            throw refused(Integer.toString(cpu));
        }
        return pin(CpuSet.of(cpu));
    }

    /**
     * Keeps the calling thread on some CPUs. Threads that it starts inherit the pin, except those of {@link
     * #threadFactory()}, and {@link Runtime#availableProcessors()} counts only these CPUs when it asks.
     *
     * @param cpus any that the kernel accepts, which may be outside {@link #allowed()}
     * @return the pin, to be closed by the same thread
     * @throws IllegalArgumentException if the set is empty or the kernel refuses any of it; the old mask then stays
     * @throws UnsupportedOperationException on a virtual thread, or without the native library
     */
    public static Pin pin(CpuSet cpus) {
        requireSome(cpus);
        if (Thread.currentThread().isVirtual()) {
            throw new UnsupportedOperationException("A virtual thread cannot be pinned; use a platform thread");
        }
        NativeLibrary.require("Pinning");
        var pin = Pin.open(cpus);
        BitSet refused = (BitSet) cpus.bits().clone();
        try {
            if (NativeAffinity.set(cpus.bits())) {
                refused.andNot(NativeAffinity.ofThread());
            }
        } finally {
            if (!refused.isEmpty()) {
                pin.close();
            }
        }
        if (!refused.isEmpty()) {
            throw refused(new CpuSet(refused).toString());
        }
        return pin;
    }

    /**
     * A factory of platform threads that may run on all the {@linkplain #allowed() allowed} CPUs, even if the thread
     * that starts them is pinned. This does not load the native library.
     *
     * @return the factory
     */
    public static ThreadFactory threadFactory() {
        return task -> THREADS.newThread(NativeAffinity.unpinned(Objects.requireNonNull(task, "task")));
    }

    /**
     * A factory of platform threads that are each pinned to one CPU: the first to the lowest, the next to the next, and
     * round again.
     *
     * @param cpus the CPUs to hand out
     * @return the factory
     * @throws IllegalArgumentException if the set is empty or the kernel refuses any of it
     * @throws UnsupportedOperationException without the native library
     */
    public static ThreadFactory threadFactory(CpuSet cpus) {
        tryOnAnotherThread(cpus);
        int[] numbers = cpus.stream().toArray();
        var made = new AtomicInteger();
        return task -> {
            Objects.requireNonNull(task, "task");
            int cpu = numbers[Math.floorMod(made.getAndIncrement(), numbers.length)];
            return THREADS.newThread(() -> {
                try (Pin _ = pin(cpu)) {
                    task.run();
                }
            });
        };
    }

    /** A refusal must reach the caller now: later it would kill a new thread and lose its task. */
    private static void tryOnAnotherThread(CpuSet cpus) {
        try {
            CompletableFuture.runAsync(
                            () -> pin(cpus).close(),
                            task -> THREADS.newThread(task).start())
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    private static void requireSome(CpuSet cpus) {
        if (cpus.isEmpty()) {
            throw new IllegalArgumentException("Cannot pin to an empty set of CPUs; the allowed ones are " + allowed());
        }
    }

    private static IllegalArgumentException refused(String cpus) {
        return new IllegalArgumentException("The kernel refuses CPU " + cpus + "; the allowed ones are " + allowed());
    }

    private static CpuSet allowedWithoutLibrary() {
        try {
            for (String line : Files.readAllLines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
                if (line.startsWith(ALLOWED_LINE)) {
                    // Unlike the system call, this list can name CPUs that are offline.
                    return new Sysfs(Path.of("/sys/devices/system"))
                            .onlyOnline(CpuSet.parse(line.substring(ALLOWED_LINE.length())));
                }
            }
        } catch (IOException notLinux) {
            // The JVM's count, below, is all there is to go by.
        }
        return CpuSet.parse("0-" + (Runtime.getRuntime().availableProcessors() - 1));
    }
}
