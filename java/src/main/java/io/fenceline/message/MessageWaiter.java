package io.fenceline.message;

import static io.fenceline.internal.message.ring.MessageLayout.AWAKE;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.ON_FUTEX;
import static io.fenceline.internal.message.ring.MessageLayout.PARKED;
import static io.fenceline.internal.message.ring.MessageLayout.WAKES;

import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import io.fenceline.internal.wait.Waiter;
import java.util.concurrent.locks.LockSupport;

/**
 * How an end sleeps, as in {@code message_waiter.c}, which gives the reasons for the constants. It uses the futex if its
 * engine has one and its thread is not virtual. Otherwise it parks, and only an end in this JVM can wake it.
 */
final class MessageWaiter extends Waiter {
    private static final long FIRST_SLEEP_NANOS = 200_000;
    private static final int SLEEP_GROWTH = 8;

    /** An interrupt does not end a futex wait, so this is how long it may go unnoticed. */
    private static final long MAX_SLEEP_NANOS = 20_000_000;

    private static final long UNWOKEN_SPIN_NANOS = 150_000;
    private static final int POLLS_PER_WAIT = 8;
    private static final long MIN_POLL_NANOS = 20_000;
    private static final long MAX_POLL_NANOS = 10_000_000;
    private static final long RESUME_NANOS = 1_000_000;

    /** Waking a virtual thread involves two more. */
    private static final long MAX_VIRTUAL_POLL_NANOS = 40_000_000;

    private final Mapping mapping;
    private final Role role;
    private final boolean hasFutex;
    private boolean slept;
    private long sleepNanos;

    /** When the present run of waits that time out began, how long it had lasted before this one, and when the last ended. */
    private long idleSince;

    private long idleBefore;
    private long timedOutAt = System.nanoTime() - RESUME_NANOS;

    MessageWaiter(Handle handle, Role role) {
        super(handle.wait);
        this.mapping = handle.mapping;
        this.role = role;
        this.hasFutex = handle.hasFutex();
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
        long maxPoll = Thread.currentThread().isVirtual() ? MAX_VIRTUAL_POLL_NANOS : MAX_POLL_NANOS;
        boolean onFutex = hasFutex && !Thread.currentThread().isVirtual();
        boolean willBeWoken = onFutex
                ? (MessageLayout.state(mapping.memory, role.peer()) & WAKES) != 0
                : mapping.roles.isHere(role.peer());
        if (!willBeWoken
                && elapsed < UNWOKEN_SPIN_NANOS
                && !Thread.currentThread().isVirtual()) {
            yieldCore();
            return;
        }
        int mark = onFutex ? ON_FUTEX : PARKED;
        long word = MessageLayout.sleepAt(role);
        slept = true;
        mapping.parked.set(role.number, onFutex ? null : Thread.currentThread());
        // Pairs with the exchange in Mapping.wake. No sleep yet if it was new: the next attempts are the second look.
        if ((int) INTS.getAndSet(mapping.memory, word, mark) != mark) {
            sleepNanos = idleBefore / SLEEP_GROWTH;
            return;
        }
        sleepNanos = willBeWoken
                ? Math.min(FIRST_SLEEP_NANOS + SLEEP_GROWTH * sleepNanos, MAX_SLEEP_NANOS)
                : Math.min(MIN_POLL_NANOS + elapsed / POLLS_PER_WAIT, maxPoll);
        if (onFutex) {
            Futex.await(mapping.memory.address() + word, ON_FUTEX, Math.min(sleepNanos, mostNanos));
        } else {
            LockSupport.parkNanos(mapping, Math.min(sleepNanos, mostNanos));
        }
        checkInterrupt();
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
