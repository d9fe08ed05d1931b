package io.fenceline.bench.probe;

import io.fenceline.cpu.Pin;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLongArray;
import org.HdrHistogram.Histogram;

/**
 * Bursts with pauses between them, as a market feed has. Each is timed from its first offer until the sender learns that
 * the receiver has checked its last value, so a reading of the clock and one more cache line are in every figure.
 */
final class Bursts {
    private static final long PAUSE_NANOS = 5_000;

    /** The loops are entered this often so that the JIT compiles them as whole methods. */
    private static final int BURSTS_PER_CALL = 64;

    /** Places in {@link #words}, on lines of their own. */
    private static final int CONFIRMED = 16;

    private static final int WANTED = 32;
    private static final long STOP = -1;

    private final AtomicLongArray words = new AtomicLongArray(WANTED + CONFIRMED);
    private final Transfer transfer;
    private final Distance distance;
    private final int length;

    private Bursts(Job job) {
        transfer = Queues.transfer(job);
        distance = new Distance(job);
        length = job.number("burst", 1);
    }

    static void measure(Job job, long millis) throws InterruptedException {
        var bursts = new Bursts(job);
        Histogram times = Readings.newHistogram();
        Thread receiver = Pins.start(job.receiver(), bursts::receiveAll);
        try (Pin _ = Pins.here(job.sender())) {
            bursts.sendFor(TimeUnit.MILLISECONDS.toNanos(millis), times);
        }
        receiver.join();
        bursts.transfer.close();
        Readings.add(times);
    }

    private void sendFor(long nanos, Histogram times) {
        distance.measure(Distance.BEFORE);
        long start = System.nanoTime();
        long sent = 0;
        do {
            words.set(WANTED, sent + (long) BURSTS_PER_CALL * length);
            sent = send(sent, times);
        } while (System.nanoTime() - start < nanos);
        words.set(WANTED, STOP);
        distance.measure(Distance.AFTER);
    }

    private long send(long first, Histogram times) {
        long next = first;
        for (int i = 0; i < BURSTS_PER_CALL; i++, next += length) {
            long start = pause();
            transfer.send(next, next + length);
            while (words.getAcquire(CONFIRMED) != next + length) {
                Transfer.retry();
            }
            times.recordValue(System.nanoTime() - start);
        }
        return next;
    }

    /** Returns the time at its end. */
    static long pause() {
        long start = System.nanoTime();
        long now;
        do {
            now = System.nanoTime();
        } while (now - start < PAUSE_NANOS);
        return now;
    }

    private void receiveAll() {
        distance.echo();
        for (long received = 0, wanted; (wanted = words.get(WANTED)) != STOP; ) {
            if (wanted == received) {
                Transfer.retry();
            } else {
                received = receive(received);
            }
        }
        distance.echo();
    }

    private long receive(long first) {
        long next = first;
        for (int i = 0; i < BURSTS_PER_CALL; i++, next += length) {
            transfer.receive(next, next + length);
            words.setRelease(CONFIRMED, next + length);
        }
        return next;
    }
}
