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
            sending.send(first, count);
        }
    }

    /** The stage's work. */
    final void consume(long value) {
        Transfer.check(value == expected[PADDING]);
        // Not an increment, which would chain each value to the one before through memory.
        expected[PADDING] = value + 1;
        if (value % LAP == 0) {
            if (value == 0) {
                threads.add(Thread.currentThread());
            }
            laps.release();
        }
    }

    final long heapBytes() {
        return threads.stream().mapToLong(Readings::allocatedBy).sum();
    }
}
