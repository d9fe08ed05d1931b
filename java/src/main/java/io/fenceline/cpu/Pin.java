package io.fenceline.cpu;

import io.fenceline.internal.binding.ThreadPin;

/** A thread's stay on some CPUs, from {@link Affinity#pin(CpuSet)} to {@link #close()}. */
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
     * Gives the thread its old mask back, or the process's if the old CPUs are all gone. If a later pin is still
     * open, that happens when it closes too. Closing again is harmless.
     *
     * @throws WrongThreadException on a thread other than the pinned one
     */
    @Override
    public void close() {
        pin.close();
    }
}
