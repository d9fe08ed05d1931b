package io.fenceline.internal.endpoint;

import io.fenceline.Wait;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;

/** What one endpoint does between the attempts of a blocked call: spin, yield or sleep, and watch the clock. */
public final class Waiter {
    /** How a waiter sleeps. */
    public enum Sleep {
        /** Until it is signalled. */
        UNTIL_SIGNAL,

        /**
         * The same, but when woken for nothing it naps before it asks to be woken again. For senders, since every pop
         * wakes every one of them, though it makes room in one lane only.
         */
        WITH_NAPS,

        /** For a few tens of milliseconds at a time, because it is signalled only once there is much to do. */
        IN_LONG_STEPS
    }

    /** As a timeout: 292 years. */
    public static final long FOREVER = Long.MAX_VALUE;

    /** Reading the clock costs as much as several attempts, so only one pause in this many does more than spin. */
    private static final int PAUSES_PER_CHECK = 16;

    /** About what a sleep and a wake-up cost, so that spinning first at most doubles the price of a wait. */
    private static final long SPIN_NANOS = 20_000;

    /** The delay if a signal is missed; see {@link EventCount}. */
    private static final long FIRST_SLEEP_NANOS = 200_000;

    private static final int SLEEP_GROWTH = 8;

    /** By the end of a sleep this long any store has arrived, so later sleeps need no timer. */
    private static final long LAST_TIMED_SLEEP_NANOS = 110_000_000;

    /** A nap is at most this long, so a sender that is woken for nothing wakes some twenty times a second. */
    private static final long MAX_NAP_NANOS = 50_000_000;

    /** And at most this share of the wait so far, so that it adds little to any wait. */
    private static final int NAPS_PER_WAIT = 4;

    /** Forty wake-ups a second cost about a thousandth of a core. */
    private static final long LONG_STEP_NANOS = 25_000_000;

    private final Sleep style;
    private final Wait wait;
    private final EventCount events;
    private final EventCount.Sleeper sleeper = new EventCount.Sleeper();
    private long sleepNanos;

    public Waiter(Wait wait, EventCount events, Sleep style) {
        this.style = style;
        this.wait = wait;
        this.events = events;
    }

    public static void checkInterrupt() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
    }

    /**
     * Repeats an attempt that has failed once, until it succeeds or the timeout passes. The attempt gets the two
     * arguments, so that it need not capture them and nothing is allocated.
     */
    public <A, B> boolean await(A first, B second, BiPredicate<A, B> attempt, long timeoutNanos)
            throws InterruptedException {
        long start = System.nanoTime();
        try {
            for (int count = 1; pause(count, start, timeoutNanos); count++) {
                if (attempt.test(first, second)) {
                    return true;
                }
            }
            return false;
        } finally {
            finish();
        }
    }

    /**
     * Waits a little after a failed attempt, counted from 1, of a call that began to wait at {@code start}. Returns false
     * once the timeout has passed. The call must end with {@link #finish}.
     */
    boolean pause(int attempt, long start, long timeoutNanos) throws InterruptedException {
        if (attempt % PAUSES_PER_CHECK != 0) {
            Thread.onSpinWait();
            return timeoutNanos > 0;
        }
        checkInterrupt();
        long elapsed = System.nanoTime() - start;
        if (elapsed >= timeoutNanos) {
            return false;
        }
        if (Thread.currentThread().isVirtual() || (wait == Wait.PARK && elapsed >= SPIN_NANOS)) {
            sleep(timeoutNanos == FOREVER ? FOREVER : timeoutNanos - elapsed, elapsed);
        } else if (wait == Wait.YIELD) {
            yieldCore();
        }
        return true;
    }

    void finish() {
        sleeper.leave();
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding is what the user asked for.
    private static void yieldCore() {
        Thread.yield();
    }

    private void sleep(long mostNanos, long elapsed) throws InterruptedException {
        if (!sleeper.isAnnounced()) {
            if (style == Sleep.WITH_NAPS && sleeper.isWaiting()) {
                LockSupport.parkNanos(events, Math.min(mostNanos, Math.min(elapsed / NAPS_PER_WAIT, MAX_NAP_NANOS)));
                checkInterrupt();
            }
            // No sleep yet: the caller's next attempts are its second look.
            events.announce(sleeper);
            sleepNanos = FIRST_SLEEP_NANOS;
            return;
        }
        long nanos = Math.min(mostNanos, sleepNanos);
        if (style == Sleep.IN_LONG_STEPS) {
            LockSupport.parkNanos(events, Math.min(mostNanos, LONG_STEP_NANOS));
        } else if (nanos == FOREVER) {
            LockSupport.park(events);
        } else {
            long before = System.nanoTime();
            LockSupport.parkNanos(events, nanos);
            // A spurious return must not use up a timed sleep.
            if (System.nanoTime() - before >= sleepNanos) {
                sleepNanos = sleepNanos > LAST_TIMED_SLEEP_NANOS / SLEEP_GROWTH ? FOREVER : sleepNanos * SLEEP_GROWTH;
            }
        }
        checkInterrupt();
    }
}
