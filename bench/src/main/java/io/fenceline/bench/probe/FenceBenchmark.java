package io.fenceline.bench.probe;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;

/** One plain store and then a {@link Fence}. */
public class FenceBenchmark extends SoloBenchmark {
    volatile boolean never;
    private long word;

    public FenceBenchmark() {}

    @Benchmark
    @OperationsPerInvocation(REPEATS)
    public long run() {
        for (int i = 0; i < REPEATS; i++) {
            word = i;
            Fence.run();
            // The JIT would otherwise keep only the last full fence of an unrolled loop.
            if (never) {
                break;
            }
        }
        return word;
    }
}
