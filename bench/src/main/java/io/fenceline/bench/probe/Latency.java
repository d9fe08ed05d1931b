package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.cpu.Pin;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;

/**
 * One-way latency at a fixed rate, which JMH cannot pace. The value sent is the time at which it should have been, so a
 * sender that is held up adds to the figures rather than hiding from them.
 */
final class Latency {
    /** Time for the receiver to be waiting before the first value. */
    private static final long LEAD_NANOS = 2_000_000;

    private Latency() {}

    static void measure(Job job, long millis) throws InterruptedException {
        long interval = job.number("interval", 0);
        long count = Math.max(TimeUnit.MILLISECONDS.toNanos(millis) / interval, 1);
        Histogram times = Readings.newHistogram();
        try (LongQueue queue = Queues.ofLongs(job).build();
                Pin _ = Pins.here(job.receiver())) {
            LongReceiver in = queue.receiver();
            Thread sender = Pins.start(job.sender(), () -> send(queue.sender(), count, interval));
            while (receive(in, times)) {}
            sender.join();
        }
        Transfer.check(times.getTotalCount() == count);
        Readings.add(times);
    }

    private static boolean receive(LongReceiver in, Histogram times) throws InterruptedException {
        long intended = in.take();
        if (intended != LongQueue.EMPTY) {
            times.recordValue(System.nanoTime() - intended);
        }
        return intended != LongQueue.EMPTY;
    }

    private static void send(LongSender out, long count, long interval) {
        try (out) {
            long start = System.nanoTime() + LEAD_NANOS;
            for (long i = 0; i < count; i++) {
                sendAt(out, start + i * interval);
            }
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void sendAt(LongSender out, long intended) throws InterruptedException {
        while (System.nanoTime() - intended < 0) {
            Thread.onSpinWait();
        }
        out.put(intended);
    }
}
