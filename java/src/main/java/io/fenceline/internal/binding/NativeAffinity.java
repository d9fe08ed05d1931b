package io.fenceline.internal.binding;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.function.ToIntBiFunction;

/** The CPU calls of {@code fenceline.h}. Unless a method says otherwise, the library must have loaded. */
public final class NativeAffinity {
    /** 1,024 CPUs, which is enough for most kernels at the first try. */
    private static final long FIRST_WORDS = 16;

    private NativeAffinity() {}

    /** Whether the library has loaded. Asking does not load it. */
    public static boolean isLoaded() {
        return LibraryLoader.loaded;
    }

    /** Wraps a new thread's task so that it first drops an inherited pin. Without the library there can be none of ours. */
    public static Runnable unpinned(Runnable task) {
        return () -> {
            try {
                if (isLoaded()) {
                    set(ofProcess());
                }
            } catch (UnsupportedOperationException forbidden) {
                // Then nothing was pinned either.
            }
            task.run();
        };
    }

    /** Runs something that starts a thread, which must not inherit the caller's pin. It needs no library. */
    public static <T> T whileUnpinned(Supplier<T> action) {
        BitSet pinned;
        try {
            pinned = isLoaded() ? ofThread() : null;
            if (pinned == null || pinned.equals(ofProcess()) || !set(ofProcess())) {
                pinned = null;
            }
        } catch (UnsupportedOperationException forbidden) {
            pinned = null;
        }
        try {
            return action.get();
        } finally {
            if (pinned != null) {
                set(pinned);
            }
        }
    }

    public static BitSet ofThread() {
        return read(Fenceline::fl_affinity_get);
    }

    public static BitSet ofProcess() {
        return read(Fenceline::fl_affinity_of_process);
    }

    /** False if the kernel refuses all the CPUs. It drops those it refuses without a word. */
    public static boolean set(BitSet cpus) {
        try (Arena arena = Arena.ofConfined()) {
            long[] words = cpus.toLongArray();
            int status = Fenceline.fl_affinity_set(arena.allocateFrom(JAVA_LONG, words), words.length);
            if (status == Fenceline.FL_BAD_CPU()) {
                return false;
            }
            Status.require(status);
            return true;
        }
    }

    static int threadId() {
        return Fenceline.fl_java_thread_id();
    }

    /** Frees a thread that is pinned to that CPU alone. */
    static void unpin(int threadId, int cpu) {
        Fenceline.fl_java_unpin(threadId, cpu);
    }

    public static int currentCpu() {
        int cpu = Fenceline.fl_current_cpu();
        Status.require(Math.min(cpu, Status.OK));
        return cpu;
    }

    private static BitSet read(ToIntBiFunction<MemorySegment, Long> call) {
        try (Arena arena = Arena.ofConfined()) {
            for (long words = FIRST_WORDS; ; words *= 2) {
                MemorySegment mask = arena.allocate(JAVA_LONG, words);
                int status = call.applyAsInt(mask, words);
                if (status != Fenceline.FL_MASK_TOO_SMALL()) {
                    Status.require(status);
                    return BitSet.valueOf(mask.toArray(JAVA_LONG));
                }
            }
        }
    }
}
