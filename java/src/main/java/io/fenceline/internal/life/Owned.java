package io.fenceline.internal.life;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.VarHandles;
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
@SuppressWarnings("NullAway.Init") // Joining sets the queue and the side.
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

    private LifeCycle life;
    private Side side;

    /** Its neighbours in its {@link Side}. */
    volatile @Nullable Owned next;

    @Nullable
    Owned previous;

    protected Owned() {}

    /** Called once, under the lock, before any call. */
    final void join(LifeCycle life, Side side) {
        this.life = life;
        this.side = side;
        side.add(this);
    }

    /** Throws if the queue has been closed. This and the next three are called under the lock. */
    protected void requireQueueOpen() {
        life.requireOpen();
    }

    /** Throws if the other side's state rules every call out. */
    protected void requireOtherSide() {}

    /** Closes what lies behind it. Called once. */
    protected void release() {}

    /** Drops what an owner that has died left half done. */
    protected void adopt() {}

    /** Whether nothing is lost if it is closed because its owner has died. */
    protected boolean isExpendable() {
        return true;
    }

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
        side.audience.wake();
        if (side.audience.hasSleepers()) {
            summon();
        }
    }

    /** For a sleeper that has announced itself. An end with no permit looks for sleepers when it gets one. */
    public final void summon() {
        long held = permit;
        if (held != NONE && held != SUMMONS) {
            PERMIT.compareAndSet(this, held, SUMMONS);
        }
    }

    protected final @Nullable Thread owner() {
        synchronized (life.lock) {
            return owner;
        }
    }

    private void takeOwnership() {
        synchronized (life.lock) {
            requireQueueOpen();
            if (closed) {
                throw Refusals.endpointClosed(side.role);
            }
            requireNoOtherOwner();
            requireOtherSide();
            if (isOrphaned()) {
                adopt();
            }
            owner = Thread.currentThread();
            permit = owner.threadId();
            if (side.audience.hasSleepers()) {
                summon();
            }
        }
    }

    public void detach() {
        synchronized (life.lock) {
            requireNoOtherOwner();
            if (isOrphaned()) {
                adopt();
            }
            owner = null;
            revokePermit();
        }
    }

    public final void close() {
        synchronized (life.lock) {
            if (closed) {
                return;
            }
            if (!mayClose()) {
                throw Refusals.ownedElsewhere(side.role, owner);
            }
            release();
            closed = true;
            owner = null;
            revokePermit();
            life.remove(this, side);
        }
    }

    /** Closes it whoever owns it, once no call is running. The queue has been aborted, and the caller does not hold its lock. */
    final void evict(Handshake handshake) {
        Thread last = owner();
        if (last != null && last != Thread.currentThread()) {
            handshake.await(last);
        }
        synchronized (life.lock) {
            owner = null;
            close();
        }
    }

    /** Seeing that a thread has died also makes all its writes visible. */
    public final boolean mayClose() {
        return owner == null || owner == Thread.currentThread() || !owner.isAlive();
    }

    /** Whether its owner has ended without letting it go. Under the lock. */
    final boolean isOrphaned() {
        return owner != null && !owner.isAlive();
    }

    final void revokePermit() {
        permit = NONE;
    }

    private void requireNoOtherOwner() {
        if (!mayClose()) {
            throw Refusals.ownedElsewhere(side.role, owner);
        }
    }
}
