package io.fenceline.internal.life;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.wait.EventCount;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Who may use an endpoint. A call looks at one word, the permit, before it moves a value and again afterwards. Whoever
 * needs the owner's attention changes that word: a close takes it away, and a sleeper on the other side puts a summons in
 * its place. The owner answers a summons with no lock; all else happens under the queue's.
 *
 * <p>This is also what keeps native memory safe. Only the owner can be inside a call, and nobody else can close or take
 * an endpoint whose owner is alive. So a closed endpoint has no call running, and none can start.
 */
public abstract class Owned extends LeadingPadding {
    /**
     * The hot paths use this directly. While an end spins on an empty or full queue, the JIT finds the path on which a value
     * moves to be cold, and inlines no ordinary method there.
     */
    protected static final VarHandle PERMIT = VarHandles.field(MethodHandles.lookup(), "permit", long.class);

    /** Every thread's id is above this, and {@link #SUMMONS} is below. */
    protected static final long NONE = 0;

    private static final long SUMMONS = -1;

    /** The owner's id, which is cheaper to compare than a reference, or {@link #SUMMONS}; {@link #NONE} before the first call and once anything that concerns it has been closed. */
    private volatile long permit;

    private @Nullable Thread owner;
    private boolean closed;

    protected Owned() {}

    /** The monitor that guards the life cycle. */
    protected abstract Object lock();

    /** "sender" or "receiver", for messages. */
    protected abstract String role();

    /** Where those sleep who wait for what this end does; null if they summon nobody. */
    protected @Nullable EventCount audience() {
        return null;
    }

    /** Throws if the queue has been closed. This and the next three are called under the lock. */
    protected abstract void requireQueueOpen();

    /** Throws if the other side's state rules every call out. */
    protected void requireOtherSide() {}

    /** Closes the core's end. Called once. */
    protected void release() {}

    /** Drops what an owner that has died left half done. */
    protected void adopt() {}

    /** Tells the queue. */
    protected void afterClose() {}

    /** The first step of every call. */
    protected final void admit() {
        long held = (long) PERMIT.getOpaque(this);
        // Only a thread itself makes it the owner or ends that, so it needs no lock to tell whether it is.
        if (held != Thread.currentThread().threadId() && (held != SUMMONS || owner != Thread.currentThread())) {
            takeOwnership();
        }
    }

    protected final boolean isAdmitted() {
        return (long) PERMIT.getOpaque(this) == Thread.currentThread().threadId();
    }

    /** The last step of every call. Opaque, so that the compiler keeps the load after the caller's store to the queue. */
    protected final void signalIf(boolean moved) {
        if (moved && (long) PERMIT.getOpaque(this) <= NONE) {
            answer();
        }
    }

    /** Takes the permit back before it wakes, so that a sleeper who comes later summons again. */
    protected final void answer() {
        PERMIT.compareAndSet(this, SUMMONS, Thread.currentThread().threadId());
        EventCount audience = audience();
        if (audience != null) {
            audience.wake();
            if (audience.hasSleepers()) {
                summon();
            }
        }
    }

    /** For a sleeper that has announced itself. An end with no permit looks for sleepers when it gets one. */
    public final void summon() {
        long held = permit;
        if (held != NONE && held != SUMMONS) {
            PERMIT.compareAndSet(this, held, SUMMONS);
        }
    }

    /** Under the lock. */
    protected final @Nullable Thread owner() {
        return owner;
    }

    protected final boolean isOwner() {
        synchronized (lock()) {
            return owner == Thread.currentThread();
        }
    }

    private void takeOwnership() {
        synchronized (lock()) {
            requireQueueOpen();
            if (closed) {
                throw new QueueClosedException("This " + role() + " is closed");
            }
            requireNoOtherOwner();
            requireOtherSide();
            if (isOrphaned()) {
                adopt();
            }
            owner = Thread.currentThread();
            permit = owner.threadId();
            EventCount audience = audience();
            if (audience != null && audience.hasSleepers()) {
                summon();
            }
        }
    }

    public void detach() {
        synchronized (lock()) {
            requireNoOtherOwner();
            if (isOrphaned()) {
                adopt();
            }
            owner = null;
            revokePermit();
        }
    }

    public final void close() {
        synchronized (lock()) {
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

    /** Whether its owner has ended without letting it go. Under the lock. */
    public final boolean isOrphaned() {
        return owner != null && !owner.isAlive();
    }

    public final void revokePermit() {
        permit = NONE;
    }

    private void requireNoOtherOwner() {
        if (!mayClose()) {
            throw ownedElsewhere();
        }
    }

    private WrongThreadException ownedElsewhere() {
        return new WrongThreadException("This " + role() + " belongs to " + owner + ", which must call detach() first");
    }
}
