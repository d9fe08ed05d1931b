package io.fenceline.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A source and one stage, which checks every value. Both run flat out on pinned threads of their own, while JMH's thread
 * sleeps until the stage has had another lap of values.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class StagesBenchmark {
    /** A {@link Job#line()}. */
    @Param("PIPELINE FFM 1 STAGES 32768 0 1 0")
    public String job;

    private Stages stages;
    private long heapBytesAtStart;
    private long laps;

    public StagesBenchmark() {}

    @Setup
    public void start() throws InterruptedException {
        Job parsed = Job.parse(job);
        stages = parsed.contender().isPeer() ? new DisruptorStages(parsed) : new FencelineStages(parsed);
        stages.laps.acquire();
        heapBytesAtStart = stages.heapBytes();
        // Laps that were run before the clock starts must not count.
        stages.laps.drainPermits();
        stages.laps.acquire();
    }

    @Benchmark
    @OperationsPerInvocation(Stages.LAP)
    public void lap() throws InterruptedException {
        stages.laps.acquire();
        laps++;
    }

    @TearDown
    public void stop() throws InterruptedException {
        HeapBytes.record(stages.heapBytes() - heapBytesAtStart, laps * Stages.LAP);
        stages.stopping = true;
        stages.close();
    }
}
