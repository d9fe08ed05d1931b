package io.fenceline.bench.probe;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import java.util.LongSummaryStatistics;
import org.HdrHistogram.Histogram;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The pairs of the LCRQ paper: each thread sends a value and receives one, with a random pause after each call. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-ups.
public class PairsBenchmark extends JobBenchmark {
    private static final int PAIRS_PER_INVOCATION = 64;

    private long balance;
    private int membersLeft;
    private final LongSummaryStatistics pairs = new LongSummaryStatistics();
    private long startNanos = Long.MAX_VALUE;
    private long endNanos = Long.MIN_VALUE;
    private SharedQueue queue;
    private int pauseSteps;
    private int prefill;

    /** Puts the first values in, and takes the last out. */
    private SharedQueue.Ends spare;

    public PairsBenchmark() {}

    /** One thread. */
    @State(Scope.Thread)
    public static class Member {
        private SharedQueue.Ends ends;
        private Pin pin;
        private final Histogram times = Readings.newHistogram();
        private long random;
        private long balance;
        private long pairs;
        private long heapBytesAtStart;
        private long startNanos;

        public Member() {}

        @Setup(Level.Iteration)
        public void join(PairsBenchmark shared, ThreadParams thread) {
            pin = Affinity.pin(shared.job().cpuOf(thread.getThreadIndex()));
            ends = shared.queue.join();
            random = thread.getThreadIndex() + 1L;
            new Distance(shared.job()).takePart(thread.getThreadIndex(), Distance.BEFORE);
            heapBytesAtStart = Readings.allocatedBy(Thread.currentThread());
            startNanos = System.nanoTime();
        }

        @TearDown(Level.Iteration)
        public void leave(PairsBenchmark shared, ThreadParams thread) {
            long endNanos = System.nanoTime();
            Readings.add("bytes", Readings.allocatedBy(Thread.currentThread()) - heapBytesAtStart, pairs);
            new Distance(shared.job()).takePart(thread.getThreadIndex(), Distance.AFTER);
            Readings.add(times);
            pin.close();
            shared.settle(this, endNanos);
        }
    }

    @Setup
    public void open() {
        Job parsed = job();
        queue = Queues.shared(parsed);
        membersLeft = parsed.threads();
        pauseSteps = parsed.number("pause", 0);
        prefill = parsed.number("prefill", 0);
        spare = queue.join();
        for (int i = 0; i < prefill; i++) {
            balance += spare.send(i);
        }
    }

    @Benchmark
    @OperationsPerInvocation(PAIRS_PER_INVOCATION)
    public void run(Member me) {
        long random = me.random;
        for (int i = 0; i < PAIRS_PER_INVOCATION; i++) {
            me.balance += me.ends.send(random >>> 1);
            random = Pause.randomly(random, pauseSteps);
            me.balance -= me.ends.receive();
            random = Pause.randomly(random, pauseSteps);
        }
        me.random = random;
        me.pairs += PAIRS_PER_INVOCATION;
    }

    /** The same, timing each call. The clock's own cost is in the figures. */
    @Benchmark
    public void timed(Member me) {
        long start = System.nanoTime();
        me.balance += me.ends.send(me.random >>> 1);
        me.times.recordValue(System.nanoTime() - start);
        me.random = Pause.randomly(me.random, pauseSteps);
        start = System.nanoTime();
        me.balance -= me.ends.receive();
        me.times.recordValue(System.nanoTime() - start);
        me.random = Pause.randomly(me.random, pauseSteps);
        me.pairs++;
    }

    /** Mostly as {@link #run}, so that the percentiles and the speed come from the same round. */
    @Benchmark
    public void sampled(Member me) {
        timed(me);
        run(me);
    }

    /**
     * Not a tear-down, which JMH may run before those of the threads. It takes the time too: JMH adds up each thread's own
     * rate, which overstates the whole when threads take turns on a CPU during a short round.
     */
    private synchronized void settle(Member member, long memberEndNanos) {
        balance += member.balance;
        pairs.accept(member.pairs);
        startNanos = Math.min(startNanos, member.startNanos);
        endNanos = Math.max(endNanos, memberEndNanos);
        if (--membersLeft == 0) {
            Readings.add("nanos", endNanos - startNanos, pairs.getSum());
            Shares.report(pairs);
            for (int i = 0; i < prefill; i++) {
                balance -= spare.receive();
            }
            queue.close();
            Transfer.check(balance == 0);
        }
    }
}
