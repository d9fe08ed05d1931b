package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageLayout.AWAKE;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.LONGS;
import static io.fenceline.internal.message.ring.MessageLayout.ON_FUTEX;
import static io.fenceline.internal.message.ring.MessageLayout.PARKED;
import static io.fenceline.internal.message.ring.MessageLayout.WAKES;

import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.internal.wait.Watcher;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * How an end sleeps, as in {@code message_waiter.c}, which gives the reasons for the constants. It uses the futex if the
 * other end is in another process, its engine has one and its thread is not virtual. Otherwise it parks, and only this JVM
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
    private final Role role;
    private final boolean hasFutex;
    private boolean slept;
    private long sleepNanos;
    private long announcedAt;

    /** The other end's position and state, as they were before the last attempt. */
    private long seen;

    // What the watcher needs during a sleep. Adding the chore publishes them.
    private @Nullable Thread sleeper;
    private long watchNanos;
    private long checkedAt;

    /** When the present run of waits that time out began, how long it had lasted before this one, and when the last ended. */
    private long idleSince;

    private long idleBefore;
    private long timedOutAt = System.nanoTime() - RESUME_NANOS;

    MessageWaiter(MessageLifeCycle life, Role role) {
        super(life.wait);
        this.mapping = life.mapping;
        this.role = role;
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
        boolean isHere = !mapping.isFile() || mapping.roles.isHere(role.peer());
        boolean onFutex = hasFutex && !isHere && !Thread.currentThread().isVirtual();
        boolean willBeWoken = isHere || (onFutex && (MessageLayout.state(mapping.memory, role.peer()) & WAKES) != 0);
        if (!willBeWoken
                && elapsed < UNWOKEN_SPIN_NANOS
                && !Thread.currentThread().isVirtual()) {
            yieldCore();
            return;
        }
        int mark = onFutex ? ON_FUTEX : PARKED;
        long word = MessageLayout.sleepAt(role);
        long seenBefore = seen;
        seen = progress();
        slept = true;
        mapping.parked.set(role.number, onFutex ? null : Thread.currentThread());
        // Pairs with the exchange in Mapping.wake. No sleep yet if it was new: the next attempts are the second look.
        if ((int) INTS.getAndSet(mapping.memory, word, mark) != mark) {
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
        boolean watched = settled && mapping.isFile() && watch(isHere ? LIVENESS_NANOS : sleepNanos);
        try {
            long nanos = watched || (settled && !mapping.isFile()) ? mostNanos : Math.min(sleepNanos, mostNanos);
            if (onFutex) {
                Futex.await(mapping.memory.address() + word, ON_FUTEX, nanos);
            } else if (nanos == FOREVER) {
                LockSupport.park(mapping);
            } else {
                LockSupport.parkNanos(mapping, nanos);
            }
        } finally {
            if (watched) {
                Watcher.remove(this);
            }
            sleeper = null;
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
        if (progress() != seen
                || (sleeper != null && sleeper.isInterrupted())
                || (checksLife && mapping.isDeserted(role.peer()))) {
            mapping.wake(role, hasFutex);
        }
        return watchNanos;
    }

    private boolean watch(long everyNanos) {
        sleeper = Thread.currentThread();
        watchNanos = everyNanos;
        checkedAt = System.nanoTime();
        return Watcher.add(this, everyNanos);
    }

    /** A number that changes with all that the other end does, since both its parts only rise. */
    private long progress() {
        return (long) LONGS.getOpaque(mapping.memory, MessageLayout.positionAt(role.peer()))
                + MessageLayout.state(mapping.memory, role.peer());
    }

    @Override
    public void finish(long start) {
        getUp();
    }

    /** Also for an end that closes in mid-wait, while its memory is still there. */
    void getUp() {
        if (slept) {
            slept = false;
            INTS.setOpaque(mapping.memory, MessageLayout.sleepAt(role), AWAKE);
            mapping.parked.set(role.number, null);
        }
    }
}
