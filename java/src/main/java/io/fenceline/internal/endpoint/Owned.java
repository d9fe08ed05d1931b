package io.fenceline.internal.endpoint;

import io.fenceline.QueueClosedException;
import org.jspecify.annotations.Nullable;

/**
 * Who may use an endpoint. The hot path makes one check, of {@link #permit}; all else happens under the queue's lock.
 *
 * <p>This is also what keeps native memory safe. Only the owner can be inside a call, and nobody else can close an
 * endpoint whose owner is alive. So a closed endpoint has no call running, and none can start.
 */
public abstract class Owned {
    private final Object lock;
    private final String role;

    /** The owner, as long as nothing that concerns it has been closed. */
    private volatile @Nullable Thread permit;

    private @Nullable Thread owner;
    private boolean closed;

    /** The role is "sender" or "receiver", for messages. */
    protected Owned(Object lock, String role) {
        this.lock = lock;
        this.role = role;
    }

    /** Throws if the queue has been closed. This and the next three are called under the lock. */
    protected abstract void requireQueueOpen();

    /** Throws if the other side's state rules every call out. */
    void requireOtherSide() {}

    /** Closes the core's end. Called once. */
    protected abstract void release();

    /** Tells the queue. */
    protected abstract void afterClose();

    /** The first step of every call. */
    protected final void admit() {
        if (!isAdmitted()) {
            claim();
        }
    }

    protected final boolean isAdmitted() {
        return permit == Thread.currentThread();
    }

    protected final boolean isOwner() {
        synchronized (lock) {
            return owner == Thread.currentThread();
        }
    }

    private void claim() {
        synchronized (lock) {
            requireQueueOpen();
            if (closed) {
                throw new QueueClosedException("This " + role + " is closed");
            }
            requireNoOtherOwner();
            requireOtherSide();
            owner = Thread.currentThread();
            permit = owner;
        }
    }

    public void detach() {
        synchronized (lock) {
            requireNoOtherOwner();
            owner = null;
            revokePermit();
        }
    }

    public final void close() {
        synchronized (lock) {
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
            afterClose();
        }
    }

    /** Seeing that a thread has died also makes all its writes visible. */
    public final boolean mayClose() {
        return owner == null || owner == Thread.currentThread() || !owner.isAlive();
    }

    public final void revokePermit() {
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
        return new WrongThreadException("This " + role + " belongs to " + owner + remedy);
    }
}
