package io.fenceline.bench.probe;

import io.fenceline.cpu.Pin;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * What a user would write: one long loop on each of two threads, in a new JVM with no flag but native access and no JMH.
 * The clock starts once the JIT has had the first values. It answers one line as a {@link Worker} would, and ends.
 */
public abstract class PlainLoop {
    private static final long UNTIMED_VALUES = 3 << 23;
    private static final long VALUES_PER_MILLI = 200_000;

    private final boolean yields;

    PlainLoop(Job job) {
        yields = job.yields();
    }

    /** A JVM loads only one subclass, so these two cost nothing. False if the queue is full. */
    abstract boolean offer(long number);

    /** Checks what it gets. False if the queue is empty. */
    abstract boolean poll(long expected);

    public static void main(String[] args) throws IOException {
        Worker.haltOnFailure();
        Worker.print(measure(Job.parse(Objects.requireNonNull(IO.readln()))));
    }

    static Map<String, Double> measure(Job job) {
        int senderPause = job.number("senderPause", 0);
        int receiverPause = job.number("receiverPause", 0);
        // A slow end takes several times as long over a value.
        int slowness = senderPause + receiverPause > 0 ? 8 : 1;
        long untimed = UNTIMED_VALUES / Math.min(slowness, 4);
        long timed = job.number("millis", 0) * VALUES_PER_MILLI / slowness;
        PlainLoop loop = PlainLoops.of(job);
        var distance = new Distance(job);
        Pins.start(job.sender(), () -> {
            distance.echo();
            // Polling an empty queue for a while can make the JIT treat the path that moves a value as cold.
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(job.number("idle", 0)));
            loop.send(untimed + timed, senderPause);
            distance.echo();
        });
        try (Pin _ = Pins.here(job.receiver())) {
            distance.measure(Distance.BEFORE);
            long nanos = loop.receive(untimed, untimed + timed, receiverPause);
            distance.measure(Distance.AFTER);
            Readings.add("nanos", nanos, timed);
        }
        return Readings.take();
    }

    /** On one CPU a spinning end would use up its time slice for every few values. */
    @SuppressWarnings("ThreadPriorityCheck")
    private void retry() {
        if (yields) {
            Thread.yield();
        }
        Thread.onSpinWait();
    }

    private void send(long end, int pause) {
        for (long next = 0, random = 1; next < end && random != 0; next++) {
            while (!offer(next)) {
                retry();
            }
            random = pause == 0 ? random : Pause.randomly(random, pause);
        }
    }

    /** Returns the nanoseconds that the timed values took. */
    private long receive(long untimed, long end, int pause) {
        long start = 0;
        for (long next = 0, random = 1; next < end && random != 0; next++) {
            // The clock starts with no branch of its own, which when first taken would undo the work of the JIT.
            if ((next & 4095) == 0) {
                long now = System.nanoTime();
                start += (now - start) & ((next - untimed - 1) >> 63);
            }
            while (!poll(next)) {
                retry();
            }
            random = pause == 0 ? random : Pause.randomly(random, pause);
        }
        return System.nanoTime() - start;
    }
}
