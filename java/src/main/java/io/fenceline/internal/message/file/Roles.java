package io.fenceline.internal.message.file;

import static io.fenceline.internal.message.layout.MessageLayout.STREAM_AT;
import static io.fenceline.internal.message.layout.QueueMemory.ENDED;
import static io.fenceline.internal.message.layout.QueueMemory.HELD;
import static io.fenceline.internal.message.layout.QueueMemory.IN_PASSING;
import static io.fenceline.internal.message.layout.QueueMemory.ONE_GENERATION;
import static io.fenceline.internal.message.layout.QueueMemory.STATUS_MASK;
import static io.fenceline.internal.message.layout.QueueMemory.VACANT;
import static io.fenceline.internal.message.layout.QueueMemory.WAKES;
import static io.fenceline.internal.message.layout.QueueMemory.isHeld;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Who holds each role of a message queue, and whether they live. {@code message_roles.c} explains the locks and each step. */
public final class Roles {
    private static final int LAST_RANK = 2;

    private final QueueMemory queue;
    private final MessageLayout layout;

    /** Null for plain memory, which no other process has. */
    private final @Nullable FileLocks locks;

    /** The state that this JVM wrote, for each role that it holds; else 0. */
    private final AtomicIntegerArray held;

    Roles(QueueMemory queue, @Nullable FileLocks locks) {
        this.queue = queue;
        this.layout = queue.layout;
        this.locks = locks;
        this.held = new AtomicIntegerArray(layout.roles());
    }

    /** Takes one of a range of roles and returns it. {@code start} gets it first, once nobody else can have it, and may refuse. */
    synchronized int take(int first, int end, boolean wakes, IntConsumer start) throws IOException {
        for (int rank = isLane(first) ? 0 : LAST_RANK; rank <= LAST_RANK; rank++) {
            for (int role = first; role < end; role++) {
                if (isLane(role) && queue.hasEnded()) {
                    throw ended();
                }
                if ((rank == LAST_RANK || rankOfLane(queue.state(role)) == rank) && tryTake(role, wakes, start)) {
                    return role;
                }
            }
        }
        throw taken(first, end);
    }

    /** A sender that restarts should find its own lane: first come those that may be dead, then those that were left. */
    private static int rankOfLane(int state) {
        return isHeld(state) ? 0 : state != 0 && (state & STATUS_MASK) == VACANT ? 1 : LAST_RANK;
    }

    private boolean tryTake(int role, boolean wakes, IntConsumer start) throws IOException {
        if (isHere(role) || !lock(role)) {
            return false;
        }
        try {
            int last = queue.state(role);
            int state = ((last & -ONE_GENERATION) + ONE_GENERATION) | (wakes ? WAKES : 0) | HELD;
            if (isLane(role) && queue.hasEnded()) {
                throw ended();
            }
            if (lock(layout.lifeByte(role, state))) {
                succeed(role, last, state, start);
            }
            return isHere(role);
        } finally {
            if (!isHere(role)) {
                unlock(role);
            }
        }
    }

    private void succeed(int role, int last, int state, IntConsumer start) {
        try {
            if (!isLane(role) && queue.keepsNothing(role - layout.lanes())) {
                moveToThePresent(role, state);
            }
            start.accept(role);
            announce(role, state);
            if (isLane(role) && !layout.isVersion1()) {
                joinStream();
            }
            held.set(role, state);
        } finally {
            if (!isHere(role)) {
                announce(role, last);
                unlock(layout.lifeByte(role, state));
            }
        }
    }

    private void moveToThePresent(int role, int state) {
        announce(role, state | IN_PASSING);
        for (int lane = 0; lane < layout.lanes(); lane++) {
            queue.setNumber(layout.receivedAt(lane, role - layout.lanes()), queue.sent(lane));
        }
    }

    private void joinStream() {
        int stream;
        do {
            stream = queue.stream();
            if ((stream & STATUS_MASK) == ENDED) {
                throw ended();
            }
        } while (!queue.swapWord(STREAM_AT, stream, stream + ONE_GENERATION));
    }

    private void endStreamIfLast() {
        int stream;
        do {
            stream = queue.stream();
            for (int lane = 0; lane < layout.lanes(); lane++) {
                if (queue.status(lane) == HELD) {
                    return;
                }
            }
        } while (!queue.swapWord(STREAM_AT, stream, stream | ENDED));
    }

    synchronized void giveUp(int role, Parting parting) {
        int state = held.get(role);
        if (state == 0) {
            return;
        }
        held.set(role, 0);
        if (parting == Parting.CLOSING && isLane(role) && !layout.isVersion1()) {
            announce(role, state | IN_PASSING);
            endStreamIfLast();
        }
        if (parting != Parting.ABANDONING) {
            announce(role, parting == Parting.CLOSING ? state - HELD + ENDED : state & -ONE_GENERATION);
        }
        unlock(layout.lifeByte(role, state));
        unlock(role);
    }

    public boolean isHere(int role) {
        return held.get(role) != 0;
    }

    public synchronized boolean hasDied(int role) {
        int state = queue.state(role);
        // A holder changes the state before it unlocks, so the second look tells a close from a death.
        return !isHere(role)
                && isHeld(state)
                && (locks == null || !locks.isLocked(layout.lifeByte(role, state)))
                && queue.state(role) == state;
    }

    private boolean isLane(int role) {
        return role < layout.lanes();
    }

    private void announce(int role, int state) {
        queue.exchangeWord(layout.stateAt(role), state);
    }

    private boolean lock(long at) throws IOException {
        return locks == null || locks.tryLock(at);
    }

    private void unlock(long at) {
        if (locks != null) {
            locks.unlock(at);
        }
    }

    private QueueClosedException ended() {
        return new QueueClosedException(
                layout.lanes() == 1
                        ? "The queue's sender has been closed, and that is final. A sender that will be back calls leave()"
                        : "The queue's last open sender has been closed, and that is final. A sender that others may follow calls leave()");
    }

    private IllegalStateException taken(int first, int end) {
        String kind = isLane(first) ? "sender" : "receiver";
        if (end - first > 1) {
            return new IllegalStateException("This queue takes " + (end - first) + " " + kind
                    + "s and has them all, in processes that are alive");
        }
        return new IllegalStateException((isLane(first) || layout.places() == 1
                        ? "This queue takes one " + kind + " and has it, in "
                        : "Place " + (first - layout.lanes()) + " of this queue has its receiver, in ")
                + (isHere(first)
                        ? "this process. To pass a " + kind + " to another thread, call its detach()"
                        : "another process that is alive"));
    }
}
