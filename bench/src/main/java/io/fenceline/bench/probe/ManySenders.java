package io.fenceline.bench.probe;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import org.HdrHistogram.Histogram;

/**
 * Several senders that run flat out for a fixed time, so that an unfair queue shows in their {@link Shares}. The last
 * "receivers" of the job's threads receive, and the others send. A figure is the wall time over all values received. The
 * percentiles are of a sample of the sends, each with its retries or its wait.
 */
final class ManySenders {
    /** One send in so many is timed, so the clock adds little. A prime does not keep step with a ring's wrap. */
    private static final int SENDS_PER_SAMPLE = 127;

    /** The loop is entered this often so that the JIT compiles it as a whole method. */
    private static final int RECEIVES_PER_CALL = 1024;

    private final Job job;
    private final Calls calls;
    private final int senders;
    private final int receivers;
    private final AtomicInteger sendersLeft;

    /** All threads and the one that keeps the time meet here, before the traffic and after it. */
    private final Phaser meeting;

    private volatile boolean stopping;

    // Each thread adds to these once, at its end.
    private final LongSummaryStatistics sent = new LongSummaryStatistics();
    private long received;
    private long balance;
    private long startNanos = Long.MAX_VALUE;
    private long endNanos = Long.MIN_VALUE;

    private ManySenders(Job job, Calls calls) {
        this.job = job;
        this.calls = calls;
        receivers = job.number("receivers", 1);
        senders = job.threads() - receivers;
        if (senders < 1 || receivers < 1) {
            throw new IllegalArgumentException("Each side needs a thread: " + job.line());
        }
        sendersLeft = new AtomicInteger(senders);
        meeting = new Phaser(job.threads() + 1);
    }

    static void measure(Job job, Calls calls, long millis) throws InterruptedException {
        new ManySenders(job, calls).runFor(millis * job.number("span", 1));
    }

    private void runFor(long millis) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < job.threads(); i++) {
            int index = i;
            threads.add(Pins.start(job.cpuOf(index), () -> work(index)));
        }
        meeting.arriveAndAwaitAdvance();
        Thread.sleep(millis);
        stopping = true;
        meeting.arriveAndAwaitAdvance();
        for (Thread thread : threads) {
            thread.join();
        }
        calls.close().run();
        Transfer.check(received == sent.getSum() && balance == 0);
        Readings.add("nanos", endNanos - startNanos, received);
        Shares.report(sent);
    }

    private void work(int index) {
        var distance = new Distance(job);
        try {
            distance.takePart(index, Distance.BEFORE);
            if (index < senders) {
                new Sender(index).run();
            } else {
                receiveAll();
            }
            distance.takePart(index, Distance.AFTER);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Made by its own thread, so it lies in that thread's own memory. */
    private final class Sender {
        private final Calls.Send out = calls.sender().get();
        private final Histogram times = Readings.newHistogram();
        private final int stride = Arrivals.stride(senders);
        private final long carriedBits = calls.carriedBits();
        private long next;
        private long checksum;

        Sender(int index) {
            next = index;
        }

        void run() throws InterruptedException {
            meeting.arriveAndAwaitAdvance();
            long start = System.nanoTime();
            do {
                sendSome();
            } while (!stopping);
            if (sendersLeft.decrementAndGet() == 0) {
                for (int i = 0; i < receivers; i++) {
                    out.send(Calls.END);
                }
            }
            meeting.arriveAndAwaitAdvance();
            Readings.add(times);
            settleSender(next / stride, checksum, start);
        }

        private void sendSome() throws InterruptedException {
            long start = System.nanoTime();
            sendNext();
            times.recordValue(System.nanoTime() - start);
            for (int i = 1; i < SENDS_PER_SAMPLE; i++) {
                sendNext();
            }
        }

        private void sendNext() throws InterruptedException {
            out.send(next);
            checksum += Arrivals.hash(next & carriedBits);
            next += stride;
        }
    }

    private void receiveAll() throws InterruptedException {
        Calls.Receive in = calls.receiver().get();
        var arrivals = new Arrivals(senders, receivers == 1, calls.carriedBits());
        meeting.arriveAndAwaitAdvance();
        while (receiveSome(in, arrivals)) {}
        settleReceiver(arrivals, System.nanoTime());
        meeting.arriveAndAwaitAdvance();
    }

    /** False at the end. */
    private static boolean receiveSome(Calls.Receive in, Arrivals arrivals) throws InterruptedException {
        for (int i = 0; i < RECEIVES_PER_CALL; i++) {
            long number = in.receive();
            if (number == Calls.END) {
                return false;
            }
            arrivals.check(number);
        }
        return true;
    }

    private synchronized void settleSender(long count, long checksum, long start) {
        sent.accept(count);
        balance += checksum;
        startNanos = Math.min(startNanos, start);
    }

    private synchronized void settleReceiver(Arrivals arrivals, long end) {
        received += arrivals.count();
        balance -= arrivals.checksum();
        endNanos = Math.max(endNanos, end);
    }
}
