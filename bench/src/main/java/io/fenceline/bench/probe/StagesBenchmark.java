package io.fenceline.bench.probe;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A source and one stage, which checks every value. Both run flat out on pinned threads of their own, while JMH's thread
 * sleeps until the stage has had another lap of values.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class StagesBenchmark extends JobBenchmark {
    private Stages stages;
    private long heapBytesAtStart;
    private long laps;

    public StagesBenchmark() {}

    @Setup
    public void start() throws InterruptedException {
        Job parsed = job();
        stages = parsed.way().equals(Job.PEER) ? new DisruptorStages(parsed) : new FencelineStages(parsed);
        stages.laps.acquire();
        takeDistance(Distance.BEFORE);
        heapBytesAtStart = stages.heapBytes();
        // Laps that were run before the clock starts must not count.
        stages.laps.drainPermits();
        stages.laps.acquire();
    }

    @Benchmark
    @OperationsPerInvocation(Stages.LAP)
    public void run() throws InterruptedException {
        stages.laps.acquire();
        laps++;
    }

    @TearDown
    public void stop() throws InterruptedException {
        Readings.add("bytes", stages.heapBytes() - heapBytesAtStart, laps * Stages.LAP);
        takeDistance(Distance.AFTER);
        stages.stopping = true;
        stages.close();
    }

    private void takeDistance(String figure) throws InterruptedException {
        if (Stages.LAP % job().load() == 0) {
            stages.takeDistance(figure);
        }
    }
}
