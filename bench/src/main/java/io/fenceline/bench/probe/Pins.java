package io.fenceline.bench.probe;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;

/** Pinning to a CPU that may be {@link Job#UNPINNED}. */
final class Pins {
    private Pins() {}

    static Pin here(int cpu) {
        return cpu == Job.UNPINNED ? Affinity.pin(Affinity.allowed()) : Affinity.pin(cpu);
    }

    static Thread start(int cpu, Runnable task) {
        Thread thread = Affinity.threadFactory().newThread(() -> {
            try (Pin _ = here(cpu)) {
                task.run();
            }
        });
        thread.start();
        return thread;
    }
}
