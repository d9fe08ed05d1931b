package io.fenceline.internal.wait;

import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Where the consumers of a many-to-many queue of objects sleep. Unlike an {@link EventCount} it wakes one for each
 * element, since a thread pool may have hundreds, and a taker that gives up leaves nothing behind.
 *
 * <p>A taker counts itself in and then looks at the queue; a producer's compare-and-set comes before its look at the
 * count. All four are volatile, so one of the two sees the other. The producer then adds a permit, unless there is
 * already one for every taker, and whoever gets a permit looks at the queue again.
 */
public final class Takers {
    /** Some 10 microseconds. Only one taker spins at a time, so that an idle pool does not burn every core. */
    private static final int SPINS = 256;

    private final AtomicInteger waiting = new AtomicInteger();
    private final AtomicBoolean spinning = new AtomicBoolean();
    private final Semaphore permits = new Semaphore(0);

    public Takers() {}

    public void wakeOne() {
        int takers = waiting.get();
        if (takers > 0 && takers > permits.availablePermits()) {
            permits.release();
        }
    }

    /** Polls until there is an element, or returns null once the timeout has passed. */
    public <E> @Nullable E await(Queue<E> queue, long timeoutNanos) throws InterruptedException {
        long start = System.nanoTime();
        E element = spin(queue);
        if (element != null) {
            return element;
        }
        waiting.incrementAndGet();
        try {
            while ((element = queue.poll()) == null) {
                if (timeoutNanos == Waiter.FOREVER) {
                    permits.acquire();
                } else {
                    long left = timeoutNanos - (System.nanoTime() - start);
                    if (left <= 0 || !permits.tryAcquire(left, TimeUnit.NANOSECONDS)) {
                        break;
                    }
                }
            }
            return element;
        } finally {
            waiting.decrementAndGet();
        }
    }

    private <E> @Nullable E spin(Queue<E> queue) {
        if (Thread.currentThread().isVirtual() || spinning.get() || spinning.getAndSet(true)) {
            return null;
        }
        try {
            E element = null;
            for (int i = 0; i < SPINS && element == null; i++) {
                Thread.onSpinWait();
                element = queue.poll();
            }
            return element;
        } finally {
            spinning.set(false);
        }
    }
}
