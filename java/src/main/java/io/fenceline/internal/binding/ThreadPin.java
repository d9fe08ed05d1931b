package io.fenceline.internal.binding;

import io.fenceline.internal.binding.SystemCalls.Mask;
import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A platform thread's stay on some CPUs. Its masks are kept ready, so that ending the stay, or lifting it
 * for a moment, allocates nothing. Only opening one needs the library.
 */
public final class ThreadPin {
    /** The latest pin of each thread that has one. Its monitor keeps a new pin apart from {@link #freeIfStray}. */
    private static final Map<Thread, ThreadPin> INNERMOST = new ConcurrentHashMap<>();

    private final Thread thread = Thread.currentThread();
    private final int kernelId = NativeAffinity.threadId();
    private final @Nullable ThreadPin outer = INNERMOST.get(thread);
    private final Mask before = maskOf(NativeAffinity.ofThread());
    private final Mask ofProcess = maskOf(NativeAffinity.ofProcess());
    private final Mask own;
    private volatile boolean closed;

    private ThreadPin(BitSet cpus) {
        this.own = maskOf(cpus);
    }

    /** Remembers the calling thread's mask, which the caller then changes to the CPUs. */
    public static ThreadPin open(BitSet cpus) {
        var pin = new ThreadPin(cpus);
        synchronized (INNERMOST) {
            INNERMOST.keySet().removeIf(thread -> !thread.isAlive());
            INNERMOST.put(pin.thread, pin);
        }
        // A first call allocates.
        apply(pin.before);
        return pin;
    }

    /** Gives the thread its old mask back, or the process's if the old CPUs are all gone; but not before later pins close. */
    public void close() {
        if (closed) {
            return;
        }
        if (Thread.currentThread() != thread) {
            throw new WrongThreadException("Only the pinned thread, " + thread + ", can close its pin");
        }
        closed = true;
        ThreadPin last = null;
        for (ThreadPin pin = INNERMOST.get(thread); pin != null && pin.closed; pin = pin.outer) {
            last = pin;
        }
        if (last == null) {
            return;
        }
        if (!apply(last.before)) {
            apply(ofProcess);
        }
        if (last.outer == null) {
            INNERMOST.remove(thread);
        } else {
            INNERMOST.put(thread, last.outer);
        }
    }

    /**
     * Lets the calling thread run anywhere, so that a thread which it now starts inherits no pin. Returns the pin to {@link
     * #resume}, if it has one.
     */
    public static @Nullable ThreadPin lift() {
        ThreadPin pin = INNERMOST.get(Thread.currentThread());
        if (pin != null) {
            apply(pin.ofProcess);
        }
        return pin;
    }

    public void resume() {
        apply(own);
    }

    /** Waking a virtual thread may start a carrier, which must not inherit the caller's pin. */
    public static void unpark(@Nullable Thread sleeper) {
        ThreadPin lifted = sleeper != null && sleeper.isVirtual() ? lift() : null;
        try {
            LockSupport.unpark(sleeper);
        } finally {
            if (lifted != null) {
                lifted.resume();
            }
        }
    }

    /** Frees the thread with that number in the kernel if it is on that CPU alone, and has not been pinned on purpose. */
    public static void freeIfStray(int kernelId, int cpu) {
        synchronized (INNERMOST) {
            if (INNERMOST.values().stream().noneMatch(pin -> pin.kernelId == kernelId)) {
                NativeAffinity.unpin(kernelId, cpu);
            }
        }
    }

    private static Mask maskOf(BitSet cpus) {
        return NativeLibrary.system().mask(cpus.toLongArray());
    }

    private static boolean apply(Mask mask) {
        return mask.apply() == Status.OK;
    }
}
