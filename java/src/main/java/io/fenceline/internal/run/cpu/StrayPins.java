package io.fenceline.internal.run.cpu;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.wait.Watcher;
import java.io.File;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Frees the threads that pinned stages start. Linux gives a new thread its creator's CPUs, and the JVM starts the threads of
 * its pools from whichever thread first needs them. Nothing tells of a new thread, so this looks for them. The library must
 * have loaded.
 */
public final class StrayPins implements Watcher.Chore {
    private static final long PERIOD_NANOS = 200_000_000;
    private static final File THREADS = new File("/proc/self/task");

    private final int[] cpus;
    private Set<Integer> known = threads();

    private StrayPins(int[] cpus) {
        this.cpus = cpus;
    }

    /** Comes before any stage is pinned to the CPUs. */
    public static StrayPins watch(int[] cpus) {
        // Each of these counts the CPUs once, on the thread that first uses it.
        NativeAffinity.whileUnpinned(
                () -> List.of(ForkJoinPool.commonPool(), Thread.ofVirtual().unstarted(() -> {})));
        var strays = new StrayPins(cpus.clone());
        Watcher.add(strays, PERIOD_NANOS);
        return strays;
    }

    /** Comes when the stages start no more threads. */
    public void finish() {
        Watcher.remove(this);
        try {
            run();
        } catch (OutOfMemoryError e) {
            // Only the threads of the last moments are missed.
        }
    }

    @Override
    public long run() {
        Set<Integer> present = threads();
        for (int thread : present) {
            for (int i = 0; i < cpus.length && !known.contains(thread); i++) {
                ThreadPin.freeIfStray(thread, cpus[i]);
            }
        }
        known = present;
        return PERIOD_NANOS;
    }

    private static Set<Integer> threads() {
        String[] names = THREADS.list();
        return names == null ? Set.of() : Stream.of(names).map(Integer::valueOf).collect(Collectors.toSet());
    }
}
