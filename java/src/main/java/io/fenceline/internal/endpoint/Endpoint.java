package io.fenceline.internal.endpoint;

import io.fenceline.QueueClosedException;
import org.jspecify.annotations.Nullable;

/**
 * Who may use an endpoint. The hot path makes one check, of {@link #permit}; all else happens under the queue's lock.
 *
 * <p>This is also what keeps native memory safe. Only the owner can be inside a call, and nobody else can close an
 * endpoint whose owner is alive. So a closed endpoint has no call running, and none can start.
 */
abstract class Endpoint {
    final EndpointQueue queue;
    final Waiter waiter;
    private final Side side;

    /** The owner, as long as nothing that concerns it has been closed. */
    private volatile @Nullable Thread permit;

    private @Nullable Thread owner;
    private boolean closed;

    Endpoint(EndpointQueue queue, Side side) {
        this.queue = queue;
        this.side = side;
        this.waiter = new EventWaiter(
                queue.wait,
                side.events,
                side == queue.senders ? EventWaiter.Sleep.WITH_NAPS : EventWaiter.Sleep.UNTIL_SIGNAL);
    }

    /** Closes the core's end. Called once, under the lock. */
    abstract void release();

    /** The first step of every call. */
    final void admit() {
        if (permit != Thread.currentThread()) {
            claim();
        }
    }

    private void claim() {
        synchronized (queue.lock) {
            queue.requireNotAborted();
            if (closed) {
                throw new QueueClosedException("This " + side.role + " is closed");
            }
            requireNoOtherOwner();
            if (side == queue.senders && queue.receivers.ended) {
                throw new QueueClosedException("Every receiver of the queue is closed");
            }
            owner = Thread.currentThread();
            permit = owner;
        }
    }

    public final void detach() {
        synchronized (queue.lock) {
            requireNoOtherOwner();
            owner = null;
            revokePermit();
        }
    }

    public final void close() {
        synchronized (queue.lock) {
            if (closed) {
                return;
            }
            if (!mayClose()) {
                throw ownedElsewhere();
            }
            release();
            closed = true;
            owner = null;
            revokePermit();
            queue.remove(this, side);
        }
    }

    /** Seeing that a thread has died also makes all its writes visible. */
    final boolean mayClose() {
        return owner == null || owner == Thread.currentThread() || !owner.isAlive();
    }

    final void revokePermit() {
        permit = null;
    }

    private void requireNoOtherOwner() {
        if (owner != null && owner != Thread.currentThread()) {
            throw ownedElsewhere();
        }
    }

    private WrongThreadException ownedElsewhere() {
        String remedy = mayClose()
                ? ", which ended without calling detach(), so it can only be closed"
                : ", which must call detach() first";
        return new WrongThreadException("This " + side.role + " belongs to " + owner + remedy);
    }
}
