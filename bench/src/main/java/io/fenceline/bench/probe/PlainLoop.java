package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.cpu.Pin;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import org.jctools.queues.SpscArrayQueue;

/**
 * What a user would write: one long loop on each of two threads, in a new JVM with no flag but native access and no JMH.
 * The clock starts once the JIT has had the first values.
 */
public final class PlainLoop {
    private static final long UNTIMED_VALUES = 1 << 23;
    private static final long VALUES_PER_MILLI = 40_000;

    private PlainLoop() {}

    /** Runs it, and returns the nanoseconds a value. */
    static double measure(Job job) throws IOException {
        Process process = new ProcessBuilder(Jvm.command(List.of(), PlainLoop.class, job.line()))
                .redirectErrorStream(true)
                .start();
        // JCTools makes the JVM print warnings first.
        List<String> output = process.inputReader().lines().toList();
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException("the plain loop failed: " + output);
        }
        return Double.parseDouble(output.getLast());
    }

    /** Takes a {@link Job#line()}. */
    public static void main(String[] args) {
        Job job = Job.parse(args[0]);
        long timed = job.number("millis", 0) * VALUES_PER_MILLI;
        long end = UNTIMED_VALUES + timed;
        int senderPause = job.number("senderPause", 0);
        int receiverPause = job.number("receiverPause", 0);
        // On one CPU a spinning end would use up its time slice for every few values.
        Runnable retry = job.yields() ? Thread::yield : Thread::onSpinWait;
        LongPredicate offer;
        LongSupplier poll;
        if (job.carriesObjects()) {
            var queue = new SpscArrayQueue<Long>(job.capacity());
            offer = queue::offer;
            poll = () -> {
                Long box = queue.poll();
                return box == null ? LongQueue.EMPTY : box.longValue();
            };
        } else {
            LongQueue queue = Queues.ofLongs(job).build();
            offer = queue.sender()::offer;
            poll = queue.receiver()::poll;
        }
        // Polling an empty queue for a while can make the JIT treat the path that moves a value as cold.
        Pins.start(job.sender(), () -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(job.number("idle", 0)));
            send(offer, retry, end, senderPause);
        });
        try (Pin _ = Pins.here(job.receiver())) {
            System.out.println((double) receive(poll, retry, end, receiverPause) / timed);
        } catch (IllegalStateException e) {
            System.out.println(e);
            System.exit(1);
        }
    }

    private static void send(LongPredicate offer, Runnable retry, long end, int pause) {
        for (long next = 0, random = 1; next < end && random != 0; next++) {
            while (!offer.test(next)) {
                retry.run();
            }
            random = pause == 0 ? random : Pause.randomly(random, pause);
        }
    }

    /** Returns the nanoseconds that the timed values took. */
    private static long receive(LongSupplier poll, Runnable retry, long end, int pause) {
        long start = 0;
        for (long next = 0, random = 1; next < end && random != 0; next++) {
            // The clock starts with no branch of its own, which when first taken would undo the work of the JIT.
            if (next % 4096 == 0) {
                long now = System.nanoTime();
                start += (now - start) & ((next - UNTIMED_VALUES - 1) >> 63);
            }
            long value;
            while ((value = poll.getAsLong()) == LongQueue.EMPTY) {
                retry.run();
            }
            Transfer.check(value == next);
            random = pause == 0 ? random : Pause.randomly(random, pause);
        }
        return System.nanoTime() - start;
    }
}
