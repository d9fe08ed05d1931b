package io.fenceline.internal.wait;

import io.fenceline.Wait;
import java.util.concurrent.locks.LockSupport;

/** A waiter that sleeps on an {@link EventCount}. */
public final class EventWaiter extends Waiter {
    /** How a waiter sleeps. */
    public enum Sleep {
        /** Until it is signalled. */
        UNTIL_SIGNAL,

        /** The same, but it yields before it sleeps. For a team with more threads than CPUs. */
        CROWDED,

        /**
         * The same, but when woken for nothing it naps before it asks to be woken again. For senders, since every pop
         * wakes every one of them, though it makes room in one lane only.
         */
        WITH_NAPS,

        /** The same as the first, but after a long wait it expects another: it neither spins nor starts with short sleeps. */
        SPARINGLY,

        /** At once and with no timer. For a signaller whose move is a full fence, so that no signal can be missed. */
        SOUNDLY,
        /** For a few tens of milliseconds at a time, because it is signalled only once there is much to do. */
        IN_LONG_STEPS
    }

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

    /** A wait this long has spent 4% of its time on spinning. */
    private static final long LONG_WAIT_NANOS = 500_000;

    /** In a stream over shared cores, another thread's turn lasts about this long, and a core that falls idle is slow to wake. */
    private static final long CROWDED_STREAM_NANOS = 500_000;

    private final Sleep style;
    private final EventCount events;
    private final EventCount.Sleeper sleeper = new EventCount.Sleeper();
    private long sleepNanos;
    private boolean expectsLongWait;
    private boolean expectsStream;

    public EventWaiter(Wait wait, EventCount events, Sleep style) {
        super(wait);
        this.style = style;
        this.events = events;
    }

    @Override
    protected boolean skipsSpinning() {
        return expectsLongWait || style == Sleep.SOUNDLY;
    }

    @Override
    protected boolean sharesCore() {
        return style == Sleep.CROWDED;
    }

    /** Says whether the work has been coming in large batches. */
    public void expectStream(boolean expected) {
        if (expected != expectsStream) {
            expectsStream = expected;
        }
    }

    @Override
    protected long spinNanos() {
        return expectsStream && sharesCore() ? CROWDED_STREAM_NANOS : super.spinNanos();
    }

    @Override
    protected boolean triesOnce() {
        return sharesCore();
    }

    @Override
    public void finish(long start) {
        boolean wasLong =
                style == Sleep.SPARINGLY && sleeper.isWaiting() && System.nanoTime() - start > LONG_WAIT_NANOS;
        if (wasLong != expectsLongWait) {
            expectsLongWait = wasLong;
        }
        events.leave(sleeper);
    }

    @Override
    protected void sleep(long mostNanos, long elapsed) throws InterruptedException {
        if (!sleeper.isAnnounced()) {
            if (style == Sleep.WITH_NAPS && sleeper.isWaiting()) {
                LockSupport.parkNanos(events, Math.min(mostNanos, Math.min(elapsed / NAPS_PER_WAIT, MAX_NAP_NANOS)));
                checkInterrupt();
            }
            // No sleep yet: the caller's next attempts are its second look.
            events.announce(sleeper);
            sleepNanos = style == Sleep.SOUNDLY ? FOREVER : expectsLongWait ? LONG_STEP_NANOS : FIRST_SLEEP_NANOS;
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
