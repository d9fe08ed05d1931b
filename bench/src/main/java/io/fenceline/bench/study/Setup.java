package io.fenceline.bench.study;

import io.fenceline.bench.run.Placement;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.util.List;

/**
 * The sizes and CPUs of one study.
 *
 * @param sizes of buffers, caches and rings, ascending; likewise the batches and the threads
 * @param values in a transfer of the pipeline
 * @param slidesValues the same for the slides' experiment
 * @param intervalNanos between values, when latency is taken
 */
record Setup(
        CpuSet cpus,
        Topology topology,
        int capacity,
        List<Integer> sizes,
        List<Integer> batches,
        List<Integer> threads,
        int values,
        int slidesValues,
        int intervalNanos,
        int pauseSteps) {
    static final String A_VALUE = "ns a value";

    /** A chart of two threads on the best pair of CPUs. */
    Trial pair(String title, String unit) {
        return new Trial(title, unit)
                .on(Placement.best(cpus, topology), "it needs two CPUs, and the study has " + cpus)
                .each(job -> job.with("capacity", capacity));
    }

    /** The same, for a stream of values. */
    Trial stream(String title) {
        return pair(title, A_VALUE).each(job -> job.with("values", values));
    }

    /** A chart of one pinned thread. */
    Trial solo(String title, String unit) {
        return new Trial(title, unit)
                .each(job -> job.with("sender", cpus.stream().min().orElseThrow()));
    }

    Trial overThreads(String title, String unit, List<Integer> counts) {
        return new Trial(title, unit)
                .over("threads, on " + cpus.size() + " CPUs", counts, (job, count) -> job.onThreads(count, cpus));
    }

    /** The most of the thread counts that gives each thread a CPU, or else the least. */
    int fullLoad() {
        return threads.stream()
                .filter(count -> count <= cpus.size())
                .reduce((_, last) -> last)
                .orElse(threads.getFirst());
    }
}
