package io.fenceline.cpu;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.binding.NativeLibrary;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.run.cpu.Pinning;
import java.util.concurrent.ThreadFactory;

/**
 * Pins threads to CPUs. That needs the native library, whichever engine the queues use; without it, the methods that
 * pin and {@link #currentCpu()} throw {@link UnsupportedOperationException} with the cause and the remedy.
 *
 * {@snippet :
 * int cpu = Affinity.allowed().stream().findFirst().orElseThrow();
 * try (Pin pin = Affinity.pin(cpu)) {
 *     System.out.println(Affinity.currentCpu() == cpu); // prints true
 * }
 * }
 */
public final class Affinity {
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
        return new CpuSet(Pinning.allowed());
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
        ThreadPin pin = Pinning.pin(cpu);
        return new Pin(pin, CpuSet.of(cpu));
    }

    /**
     * Keeps the calling thread on some CPUs. Threads that it starts inherit the pin, except those of
     * {@link #threadFactory()}, and {@link Runtime#availableProcessors()} counts only these CPUs when the pinned thread
     * calls it.
     *
     * @param cpus any that the kernel accepts, which may be outside {@link #allowed()}
     * @return the pin, to be closed by the same thread
     * @throws IllegalArgumentException if the set is empty or the kernel refuses any of it; the old mask then stays
     * @throws UnsupportedOperationException on a virtual thread, or without the native library
     */
    public static Pin pin(CpuSet cpus) {
        return new Pin(Pinning.pin(cpus.bits()), cpus);
    }

    /**
     * A factory of platform threads that may run on all the {@linkplain #allowed() allowed} CPUs, even if the thread
     * that starts them is pinned. This does not load the native library.
     *
     * @return the factory
     */
    public static ThreadFactory threadFactory() {
        return Pinning::newThread;
    }

    /**
     * A factory of platform threads that are each pinned to one CPU: the first thread gets the lowest CPU, the second
     * gets the next, and after the highest the factory starts again from the lowest.
     *
     * @param cpus the CPUs to hand out
     * @return the factory
     * @throws IllegalArgumentException if the set is empty or the kernel refuses any of it
     * @throws UnsupportedOperationException without the native library
     */
    public static ThreadFactory threadFactory(CpuSet cpus) {
        return Pinning.threadFactory(cpus.bits());
    }
}
