package io.fenceline.cpu;

import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.run.cpu.StrayPins;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A thread's stay on some CPUs, from {@link Affinity#pin(CpuSet)} to {@link #close()}. */
public final class Pin implements AutoCloseable {
    private static final ThreadLocal<@Nullable Pin> INNERMOST = new ThreadLocal<>();

    private final Thread thread = Thread.currentThread();
    private final @Nullable Pin outer = INNERMOST.get();
    private final BitSet before = NativeAffinity.ofThread();
    private final CpuSet cpus;
    private volatile boolean closed;

    private Pin(CpuSet cpus) {
        this.cpus = cpus;
    }

    /** Remembers the calling thread's mask, which the caller then changes. */
    static Pin open(CpuSet cpus) {
        var pin = new Pin(cpus);
        StrayPins.exempt();
        INNERMOST.set(pin);
        return pin;
    }

    /** {@return the CPUs that the kernel confirmed} */
    public CpuSet cpus() {
        return cpus;
    }

    /**
     * Gives the thread its old mask back, or the process's if the old CPUs are all gone. If a later pin is still
     * open, that happens when it closes too. Closing again is harmless.
     *
     * @throws WrongThreadException on a thread other than the pinned one
     */
    @Override
    public void close() {
        if (closed) {
            return;
        }
        if (Thread.currentThread() != thread) {
            throw new WrongThreadException("Only the pinned thread, " + thread + ", can close its pin");
        }
        closed = true;
        BitSet mask = null;
        for (Pin pin = INNERMOST.get(); pin != null && pin.closed; pin = pin.outer) {
            mask = pin.before;
            INNERMOST.set(pin.outer);
        }
        if (mask != null && !NativeAffinity.set(mask)) {
            NativeAffinity.set(NativeAffinity.ofProcess());
        }
        if (INNERMOST.get() == null) {
            StrayPins.release();
        }
    }
}
