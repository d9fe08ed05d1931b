package io.fenceline.pipeline;

import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.core.Tally;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where values enter a pipeline. Like a queue's endpoint it belongs to the first thread that uses it, but any thread may
 * close it.
 *
 * <p>A put raises a flag and then checks that it is open; a close marks it closed and then waits for the flag to fall. That
 * needs a fence on both sides, and one in every put would cost more than the put. So the closer has the JVM stop the
 * owner for a stack trace. A thread stops between two bytecodes with its stores visible, so either its flag is then
 * seen, or it has yet to check.
 */
final class Inlet<A> {
    private static final long CLOSE_POLL_NANOS = 100_000;

    final Outlet<A> outlet;
    private final Halt halt;

    /** 1 during a put, else 0. */
    private final Tally calls = new Tally();

    private volatile @Nullable Thread permit;
    private volatile boolean closed;
    private @Nullable Thread owner;

    Inlet(Cargo<A> cargo, Wait wait, boolean ordered, Halt halt) {
        this.halt = halt;
        this.outlet = new Outlet<>(cargo, wait, ordered, halt, this::requireOpen);
    }

    /** Begins a put, which must end with {@link #leave}. */
    void enter() {
        if (permit != Thread.currentThread()) {
            claim();
        }
        calls.set(1);
        if (closed || halt.isHalted()) {
            leave();
            requireOpen();
        }
    }

    void leave() {
        calls.set(0);
    }

    private synchronized void claim() {
        requireOpen();
        requireNoOtherOwner();
        owner = Thread.currentThread();
        permit = owner;
    }

    synchronized void detach() {
        requireNoOtherOwner();
        if (!closed) {
            outlet.lanes.forEach(Lane::detachWriter);
        }
        owner = null;
        permit = null;
    }

    /** Refuses later puts, and returns once none is running. A blocked one fails. */
    void close() {
        Thread last;
        synchronized (this) {
            closed = true;
            last = owner;
        }
        if (last != null && last != Thread.currentThread()) {
            var _ = last.getStackTrace();
            outlet.room.wakeAll();
            while (calls.get() != 0 && last.isAlive()) {
                LockSupport.parkNanos(CLOSE_POLL_NANOS);
            }
        }
    }

    private void requireOpen() {
        halt.check();
        if (closed) {
            throw new QueueClosedException("The pipeline's input is closed");
        }
    }

    private void requireNoOtherOwner() {
        if (owner != null && owner != Thread.currentThread()) {
            throw new WrongThreadException("This pipeline's input belongs to " + owner
                    + ", which must call detach() before another thread puts");
        }
    }
}
