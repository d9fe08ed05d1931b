package io.fenceline.internal.wait;

import io.fenceline.Wait;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.BiPredicate;

/** What one endpoint does between the attempts of a blocked call: spin, yield or sleep, and watch the clock. */
public abstract class Waiter {
    /** As a timeout: 292 years. */
    public static final long FOREVER = Long.MAX_VALUE;

    /** Reading the clock costs as much as several attempts, so only one pause in this many does more than spin. */
    private static final int PAUSES_PER_CHECK = 16;

    /** About what a sleep and a wake-up cost, so that spinning first at most doubles the price of a wait. */
    private static final long SPIN_NANOS = 20_000;

    private final Wait wait;

    protected Waiter(Wait wait) {
        this.wait = wait;
    }

    /** Sleeps for at most so long, or only announces that it will: the caller's next attempts are its second look. */
    protected abstract void sleep(long mostNanos, long elapsed) throws InterruptedException;

    /** Ends the wait that began at that time. */
    public abstract void finish(long start);

    /** Whether one attempt is enough between two sleeps. */
    protected boolean triesOnce() {
        return false;
    }

    /** Whether this wait is expected to be long. */
    protected boolean skipsSpinning() {
        return false;
    }

    /** Whether the thread that it waits for may need this very core, so that it yields where it would spin. */
    protected boolean sharesCore() {
        return false;
    }

    /** How long it waits before it sleeps. */
    protected long spinNanos() {
        return SPIN_NANOS;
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
    public final <A, B> boolean await(A first, B second, BiPredicate<A, B> attempt, long timeoutNanos)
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
            finish(start);
        }
    }

    /**
     * Waits a little after a failed attempt, counted from 1, of a call that began to wait at {@code start}. Returns false
     * once the timeout has passed. The call must end with {@link #finish}.
     */
    public final boolean pause(int attempt, long start, long timeoutNanos) throws InterruptedException {
        if (attempt % PAUSES_PER_CHECK != 0 && !triesOnce()) {
            Thread.onSpinWait();
            return timeoutNanos > 0;
        }
        checkInterrupt();
        long elapsed = System.nanoTime() - start;
        if (elapsed >= timeoutNanos) {
            return false;
        }
        long left = timeoutNanos == FOREVER ? FOREVER : timeoutNanos - elapsed;
        boolean spun = elapsed >= spinNanos() || skipsSpinning();
        // A pool's thread and a virtual thread's carrier may be needed for the very task that would end the wait.
        if (spun && isInPool()) {
            Blocking.cooperatively(() -> sleep(left, elapsed));
        } else if (Thread.currentThread().isVirtual() || (spun && wait == Wait.PARK)) {
            sleep(left, elapsed);
        } else if (wait == Wait.YIELD || sharesCore()) {
            yieldCore();
        }
        return true;
    }

    static boolean isInPool() {
        return Thread.currentThread() instanceof ForkJoinWorkerThread;
    }

    @SuppressWarnings("ThreadPriorityCheck") // Yielding is what the user asked for.
    protected static void yieldCore() {
        Thread.yield();
    }
}
