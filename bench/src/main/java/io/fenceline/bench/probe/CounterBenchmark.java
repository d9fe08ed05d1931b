package io.fenceline.bench.probe;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import java.util.concurrent.atomic.AtomicLongArray;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The LCRQ paper's contended counter: every thread increments it, by fetch-and-add or by a CAS loop. */
public class CounterBenchmark extends JobBenchmark {
    private static final int INCREMENTS_PER_INVOCATION = 256;
    private static final int PADDING = 16;

    private final AtomicLongArray counter = new AtomicLongArray(2 * PADDING + 1);
    private boolean byCas;
    private int membersLeft;
    private long increments;

    public CounterBenchmark() {}

    /** One thread. */
    @State(Scope.Thread)
    @SuppressWarnings("NullAway.Init") // JMH calls the set-up.
    public static class Member {
        private Pin pin;
        private long increments;
        private long attempts;

        public Member() {}

        @Setup(Level.Iteration)
        public void join(CounterBenchmark shared, ThreadParams thread) {
            pin = Affinity.pin(shared.job().cpuOf(thread.getThreadIndex()));
        }

        @TearDown(Level.Iteration)
        public void leave(CounterBenchmark shared) {
            Readings.add("attempts", attempts, increments);
            pin.close();
            shared.settle(increments);
        }
    }

    @Setup
    public void open() {
        byCas = job().queue().equals("CAS_LOOP");
        membersLeft = job().threads();
    }

    @Benchmark
    @OperationsPerInvocation(INCREMENTS_PER_INVOCATION)
    public void run(Member me) {
        long attempts = 0;
        for (int done = 0; done < INCREMENTS_PER_INVOCATION; attempts++) {
            if (byCas) {
                long seen = counter.get(PADDING);
                done += counter.compareAndSet(PADDING, seen, seen + 1) ? 1 : 0;
            } else {
                counter.getAndIncrement(PADDING);
                done++;
            }
        }
        me.attempts += attempts;
        me.increments += INCREMENTS_PER_INVOCATION;
    }

    private synchronized void settle(long share) {
        increments += share;
        Transfer.check(--membersLeft > 0 || increments == counter.get(PADDING));
    }
}
