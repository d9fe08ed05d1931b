package io.fenceline.internal.message.file;

import static io.fenceline.internal.message.ring.MessageLayout.ENDED;
import static io.fenceline.internal.message.ring.MessageLayout.HELD;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.ONE_GENERATION;
import static io.fenceline.internal.message.ring.MessageLayout.STATUS_MASK;
import static io.fenceline.internal.message.ring.MessageLayout.WAKES;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** Who holds each role of a message queue, and whether they live. {@code message_roles.c} explains the two locks. */
public final class Roles {
    private final MemorySegment queue;

    /** Null for plain memory, which no other process has. */
    private final @Nullable FileLocks locks;

    /** The state that this JVM wrote, for each role that it holds; else 0. */
    private final AtomicIntegerArray held = new AtomicIntegerArray(2);

    Roles(MemorySegment queue, @Nullable FileLocks locks) {
        this.queue = queue;
        this.locks = locks;
    }

    /** Takes a role, running the last check once nobody else can have it. */
    public synchronized void take(Role role, boolean wakes, Runnable check) throws IOException {
        if (isHere(role) || !lock(role.number)) {
            throw taken(role);
        }
        try {
            int last = MessageLayout.state(queue, role);
            if (role == Role.SENDER && (last & STATUS_MASK) == ENDED) {
                throw new QueueClosedException("The queue's sender has been closed, and that is final");
            }
            check.run();
            int state = ((last & -ONE_GENERATION) + ONE_GENERATION) | (wakes ? WAKES : 0) | HELD;
            if (!lock(lifeByte(role, state))) {
                throw taken(role);
            }
            held.set(role.number, state);
            announce(role, state);
        } finally {
            if (!isHere(role)) {
                unlock(role.number);
            }
        }
    }

    /** Gives a role up: ended, or else as if its holder had died. */
    public synchronized void leave(Role role, boolean ended) {
        int state = held.get(role.number);
        if (state != 0) {
            held.set(role.number, 0);
            if (ended) {
                announce(role, state - HELD + ENDED);
            }
            unlock(lifeByte(role, state));
            unlock(role.number);
        }
    }

    public boolean isHere(Role role) {
        return held.get(role.number) != 0;
    }

    public synchronized boolean hasDied(Role role) {
        int state = MessageLayout.state(queue, role);
        // A holder changes the state before it unlocks, so the second look tells a close from a death. The one
        // impossible status counts as held, so that damage cannot hide a death.
        return !isHere(role)
                && (state & HELD) != 0
                && (locks == null || !locks.isLocked(lifeByte(role, state)))
                && MessageLayout.state(queue, role) == state;
    }

    /** Pairs with the acquire load in {@link MessageLayout#state}. */
    private void announce(Role role, int state) {
        INTS.setRelease(queue, MessageLayout.stateAt(role), state);
    }

    private static long lifeByte(Role role, int state) {
        return 2 + 2L * Integer.divideUnsigned(state, ONE_GENERATION) + role.number;
    }

    private boolean lock(long at) throws IOException {
        return locks == null || locks.tryLock(at);
    }

    private void unlock(long at) {
        if (locks != null) {
            locks.unlock(at);
        }
    }

    private IllegalStateException taken(Role role) {
        return new IllegalStateException("This queue takes one " + role + " and has it, in "
                + (isHere(role) ? "this process" : "another process that is alive"));
    }
}
