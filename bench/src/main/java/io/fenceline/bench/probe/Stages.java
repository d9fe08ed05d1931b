package io.fenceline.bench.probe;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;

/** A running source of consecutive numbers, and the stage that checks them. */
abstract class Stages {
    static final int LAP = 1 << 20;

    /** The source's loop is entered this often so that the JIT compiles it as a whole method. */
    static final int VALUES_PER_CALL = 1 << 14;

    /** Unused longs around what one thread writes for every value. */
    static final int PADDING = 16;

    /** A permit for each lap that the stage has checked. */
    final Semaphore laps = new Semaphore(0);

    volatile boolean stopping;

    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final long[] expected = new long[2 * PADDING + 1];

    private final Distance distance;
    private final Semaphore measured = new Semaphore(0);

    /** The distance that is wanted next, or empty. */
    private volatile String figure = "";

    /** The value after which the two threads take it. */
    private volatile long meeting = -1;

    Stages(Job job) {
        distance = new Distance(job);
    }

    /** Sends so many numbers from the first. */
    interface Sending {
        void send(long first, int count) throws InterruptedException;
    }

    /** Waits for the threads to end. */
    abstract void close() throws InterruptedException;

    /** The source's work. */
    final void produce(int batch, Sending sending) throws InterruptedException {
        threads.add(Thread.currentThread());
        int count = Math.ceilDiv(VALUES_PER_CALL, batch) * batch;
        for (long first = 0; !stopping; first += count) {
            boolean meets = (first + count) % LAP == 0 && !figure.isEmpty();
            if (meets) {
                meeting = first + count - 1;
            }
            sending.send(first, count);
            if (meets) {
                distance.echo();
            }
        }
    }

    /** The stage's work. */
    final void consume(long value) {
        Transfer.check(value == expected[PADDING]);
        // Not an increment, which would chain each value to the one before through memory.
        expected[PADDING] = value + 1;
        if (((value + 1) & (LAP - 1)) == 0) {
            endLap(value);
        }
    }

    private void endLap(long last) {
        if (last == LAP - 1) {
            threads.add(Thread.currentThread());
        }
        if (last == meeting) {
            String wanted = figure;
            figure = "";
            distance.measure(wanted);
            measured.release();
        }
        laps.release();
    }

    /** Has the two threads take their distance at the end of a lap. A batch must not straddle that end. */
    final void takeDistance(String name) throws InterruptedException {
        figure = name;
        measured.acquire();
    }

    final long heapBytes() {
        return threads.stream().mapToLong(Readings::allocatedBy).sum();
    }
}
