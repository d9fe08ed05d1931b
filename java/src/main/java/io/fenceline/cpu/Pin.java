package io.fenceline.cpu;

import io.fenceline.internal.binding.ThreadPin;

/** Keeps a thread on some CPUs, from {@link Affinity#pin(CpuSet)} until {@link #close()}. */
public final class Pin implements AutoCloseable {
    private final ThreadPin pin;
    private final CpuSet cpus;

    Pin(ThreadPin pin, CpuSet cpus) {
        this.pin = pin;
        this.cpus = cpus;
    }

    /** {@return the CPUs that the kernel confirmed} */
    public CpuSet cpus() {
        return cpus;
    }

    /**
     * Lets the thread run on the CPUs that it had before, or on those of the process if the old ones are all gone. If
     * the thread has a later pin that is still open, this takes effect when that pin is closed too. Closing again is
     * harmless.
     *
     * @throws WrongThreadException on a thread other than the pinned one
     */
    @Override
    public void close() {
        pin.close();
    }
}
