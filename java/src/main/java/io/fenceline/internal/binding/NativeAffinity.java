package io.fenceline.internal.binding;

import java.util.BitSet;
import java.util.function.Supplier;

/** The CPU calls of {@code fenceline.h}. Unless a method says otherwise, the library must have loaded. */
public final class NativeAffinity {
    /** 1,024 CPUs, which is enough for most kernels at the first try. */
    private static final int FIRST_WORDS = 16;

    private NativeAffinity() {}

    /** Whether the library has loaded. Asking does not load it. */
    public static boolean isLoaded() {
        return LibraryLoader.loaded;
    }

    /** Wraps a new thread's task so that it first drops an inherited pin. Without the library there can be none of ours. */
    public static Runnable unpinned(Runnable task) {
        return () -> {
            dropInheritedPin();
            task.run();
        };
    }

    static void dropInheritedPin() {
        try {
            if (isLoaded()) {
                set(ofProcess());
            }
        } catch (UnsupportedOperationException forbidden) {
            // Then nothing was pinned either.
        }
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
        return read(false);
    }

    public static BitSet ofProcess() {
        return read(true);
    }

    /** False if the kernel refuses all the CPUs. It drops those it refuses without a word. */
    public static boolean set(BitSet cpus) {
        int status = NativeLibrary.system().mask(cpus.toLongArray()).apply();
        if (status == Status.BAD_CPU) {
            return false;
        }
        Status.require(status);
        return true;
    }

    static int threadId() {
        return NativeLibrary.system().threadId();
    }

    /** Frees a thread that is pinned to that CPU alone. */
    static void unpin(int threadId, int cpu) {
        NativeLibrary.system().unpin(threadId, cpu);
    }

    public static int currentCpu() {
        int cpu = NativeLibrary.system().currentCpu();
        Status.require(Math.min(cpu, Status.OK));
        return cpu;
    }

    private static BitSet read(boolean ofProcess) {
        for (int words = FIRST_WORDS; ; words *= 2) {
            var mask = new long[words];
            int status = NativeLibrary.system().readMask(mask, ofProcess);
            if (status != Status.MASK_TOO_SMALL) {
                Status.require(status);
                return BitSet.valueOf(mask);
            }
        }
    }
}
