package io.fenceline.internal.message;

import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.Sleepers;
import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.internal.wait.Watcher;
import java.util.concurrent.locks.LockSupport;

/**
 * How an endpoint sleeps, as in {@code message_waiter.c}, which gives the reasons for the constants. It uses the futex if a
 * peer is in another process, its engine has one and its thread is not virtual. Otherwise it parks, and only this JVM
 * can wake it. After its first sleeps it uses no timer: the {@link Watcher} looks out for whatever sends no signal.
 */
public final class MessageWaiter extends Waiter implements Watcher.Chore {
    private static final long FIRST_SLEEP_NANOS = 200_000;
    private static final int SLEEP_GROWTH = 8;

    /** An interrupt does not end a futex wait, so this is how long it may go unnoticed. */
    private static final long MAX_SLEEP_NANOS = 20_000_000;

    private static final long UNWOKEN_SPIN_NANOS = 150_000;
    private static final int POLLS_PER_WAIT = 8;
    private static final long MIN_POLL_NANOS = 20_000;
    private static final long MAX_POLL_NANOS = 10_000_000;
    private static final long RESUME_NANOS = 1_000_000;

    /** Well inside the second in which a death must be noticed. */
    static final long LIVENESS_NANOS = 100_000_000;

    private final Mapping mapping;
    private final Peers peers;
    private final Sleepers.Sleeper sleeper;
    private final boolean hasFutex;
    private boolean slept;
    private long sleepNanos;
    private long announcedAt;

    /** The peers' progress, as it was before the last attempt. */
    private long seen;

    // What the watcher needs during a sleep. Adding the chore publishes them.
    private long watchNanos;
    private long checkedAt;

    /** When the present run of waits that time out began, how long it had lasted before this one, and when the last ended. */
    private long idleSince;

    private long idleBefore;
    private long timedOutAt = System.nanoTime() - RESUME_NANOS;

    MessageWaiter(MessageLifeCycle life, Peers peers) {
        super(life.wait);
        this.mapping = life.mapping;
        this.peers = peers;
        this.sleeper = mapping.sleepers.new Sleeper(peers.sleepAt());
        this.hasFutex = life.hasFutex();
    }

    boolean hasSlept() {
        return slept;
    }

    /** A wait that closely follows a timeout carries on where that one stopped. */
    void begin() {
        long now = System.nanoTime();
        if (now - timedOutAt >= RESUME_NANOS) {
            idleSince = now;
        }
        idleBefore = now - idleSince;
        timedOutAt = now - RESUME_NANOS;
    }

    void timedOut() {
        timedOutAt = System.nanoTime();
    }

    @Override
    protected boolean skipsSpinning() {
        return idleBefore > UNWOKEN_SPIN_NANOS;
    }

    /** These calls run too rarely to be compiled, and an interpreted attempt is dear. */
    @Override
    protected boolean triesOnce() {
        return slept;
    }

    @Override
    protected void sleep(long mostNanos, long sinceStart) throws InterruptedException {
        long elapsed = idleBefore + sinceStart;
        boolean isHere = peers.areHere();
        boolean onFutex = hasFutex && !isHere && !Thread.currentThread().isVirtual();
        boolean willBeWoken = isHere || (onFutex && peers.wakeFutexes());
        if (!willBeWoken
                && elapsed < UNWOKEN_SPIN_NANOS
                && !Thread.currentThread().isVirtual()) {
            yieldCore();
            return;
        }
        long seenBefore = seen;
        seen = peers.progress();
        slept = true;
        // No sleep yet if it was news: the next attempts are the second look.
        if (sleeper.announce(onFutex ? QueueMemory.ON_FUTEX : QueueMemory.PARKED)) {
            sleepNanos = idleBefore / SLEEP_GROWTH;
            announcedAt = System.nanoTime();
            return;
        }
        sleepNanos = willBeWoken
                ? Math.min(FIRST_SLEEP_NANOS + SLEEP_GROWTH * sleepNanos, MAX_SLEEP_NANOS)
                : Math.min(MIN_POLL_NANOS + elapsed / POLLS_PER_WAIT, MAX_POLL_NANOS);
        boolean settled = seen == seenBefore
                && System.nanoTime() - announcedAt >= MAX_SLEEP_NANOS
                && (willBeWoken || sleepNanos == MAX_POLL_NANOS);
        // One of several peers may join from a process that cannot wake this.
        boolean watched =
                settled && mapping.isFile() && watch(isHere && !peers.areSeveral() ? LIVENESS_NANOS : sleepNanos);
        try {
            long nanos = watched || (settled && !mapping.isFile()) ? mostNanos : Math.min(sleepNanos, mostNanos);
            if (onFutex) {
                sleeper.awaitFutex(nanos);
            } else if (nanos == FOREVER) {
                LockSupport.park(mapping);
            } else {
                LockSupport.parkNanos(mapping, nanos);
            }
        } finally {
            if (watched) {
                Watcher.remove(this);
            }
        }
        checkInterrupt();
    }

    /** The watcher's look, on behalf of the sleeper. */
    @Override
    public long run() {
        boolean checksLife = System.nanoTime() - checkedAt >= LIVENESS_NANOS;
        if (checksLife) {
            checkedAt = System.nanoTime();
        }
        if (peers.progress() != seen
                || sleeper.isInterrupted()
                || (checksLife && peers.prospect() != Peers.Prospect.SOMEONE_MAY_COME)) {
            sleeper.rouse();
        }
        return watchNanos;
    }

    private boolean watch(long everyNanos) {
        watchNanos = everyNanos;
        checkedAt = System.nanoTime();
        return Watcher.add(this, everyNanos);
    }

    @Override
    public void finish(long start) {
        getUp();
    }

    /** Also for an end that closes in mid-wait, while its memory is still there. */
    void getUp() {
        slept = false;
        sleeper.getUp();
    }
}
