package io.fenceline.aeron;

import io.fenceline.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One end of a stream, as its owner and the courier share it. Whatever is Aeron's is touched only under the lock. That also keeps
 * a close from unmapping Aeron's buffers under a running call. Users see only buffers of ours, which outlive everything.
 */
abstract class Link {
    static final System.Logger LOG = System.getLogger("io.fenceline.aeron");
    static final long FOREVER = Long.MAX_VALUE;

    /** Longer than a round trip over a local network, so that an owner which expects an answer fetches it itself. */
    private static final long POLLING_NANOS = 200_000;

    private static final int SPINS = 64;

    final Courier courier;
    final Route route;
    final Doorbell doorbell;
    final BriefLock lock = new BriefLock();

    /** What its calls throw from now on. Each gets its own, since an exception cannot suppress itself. */
    volatile @Nullable Supplier<RuntimeException> failure;

    /** It has been closed or aborted. */
    private volatile boolean givenUp;

    /** Under the lock: it has let go of all that was Aeron's. */
    private boolean released;

    /** Only the courier's. */
    private long newsRung;

    Link(Courier courier, Route route, boolean sends) {
        this.courier = courier;
        this.route = route;
        this.doorbell = new Doorbell(sends);
    }

    /** The courier's turn, under the lock. Returns whether it should come back soon. */
    abstract boolean step(long now);

    /** Whether the courier should come back soon if it finds the owner in a call. */
    boolean isUrgent() {
        return false;
    }

    /** Whether it has no more use for Aeron. Under the lock, as are the next. */
    abstract boolean isDone(long now);

    abstract void release();

    /** A number that changes with all that its owner may be waiting for. */
    abstract long news();

    final boolean serve() {
        if (!lock.tryLock()) {
            return isUrgent();
        }
        boolean busy = false;
        long news;
        try {
            if (!released) {
                busy = stepOrRelease();
            }
            news = news() + (failure == null ? 0 : 1L << 62);
        } finally {
            lock.unlock();
        }
        if (news != newsRung) {
            newsRung = news;
            doorbell.ring();
        }
        return busy;
    }

    private boolean stepOrRelease() {
        long now = System.nanoTime();
        try {
            if (courier.aeron.isClosed()) {
                fail("its Aeron client has been closed, or its media driver has stopped", courier.lastError.get());
            } else if (!isDone(now)) {
                return step(now);
            }
        } catch (RuntimeException e) {
            fail(String.valueOf(e.getMessage()), e);
        }
        released = true;
        release();
        return false;
    }

    /** It gives up after a second, because the courier may be holding the lock while it waits for the caller's own. */
    final void awaitRunningCall() {
        if (lock.tryLock(TimeUnit.SECONDS.toNanos(1))) {
            lock.unlock();
        }
    }

    /** For the courier. */
    final boolean isOver() {
        return released && givenUp;
    }

    final boolean isReleased() {
        return released;
    }

    final boolean isGivenUp() {
        return givenUp;
    }

    final void giveUp() {
        givenUp = true;
        courier.hurry();
    }

    final void abort() {
        doorbell.abort();
        giveUp();
    }

    /** The first failure stays. */
    final void fail(Supplier<RuntimeException> exception) {
        if (failure == null) {
            failure = exception;
        }
    }

    final void fail(String why, @Nullable Throwable cause) {
        fail(() -> broken(why, cause));
    }

    final UncheckedIOException broken(String why, @Nullable Throwable cause) {
        String message = "The stream at " + route + " has failed: " + why;
        return new UncheckedIOException(message, new IOException(message, cause));
    }

    static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /** Repeats an attempt that has failed once, until it succeeds or the timeout passes. It allocates nothing. */
    @SuppressWarnings("ThreadPriorityCheck") // The driver may need this very core.
    final <T> boolean await(T subject, Predicate<T> attempt, long timeoutNanos) throws InterruptedException {
        long start = System.nanoTime();
        boolean mustSleep = Thread.currentThread().isVirtual() || ForkJoinTask.inForkJoinPool();
        for (long count = 1, elapsed = 0; elapsed < timeoutNanos; count++) {
            if (count % SPINS != 0 && (count < SPINS || (courier.wait == Wait.SPIN && !mustSleep))) {
                Thread.onSpinWait();
            } else {
                checkInterrupt();
                elapsed = System.nanoTime() - start;
                if (mustSleep || (courier.wait == Wait.PARK && elapsed >= POLLING_NANOS)) {
                    courier.hurry();
                    doorbell.await(timeoutNanos == FOREVER ? FOREVER : timeoutNanos - elapsed);
                } else if (courier.wait != Wait.SPIN) {
                    Thread.yield();
                }
            }
            if (attempt.test(subject)) {
                return true;
            }
        }
        return false;
    }
}
