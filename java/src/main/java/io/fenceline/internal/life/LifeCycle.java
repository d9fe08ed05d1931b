package io.fenceline.internal.life;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The life of a queue of any kind: it opens endpoints, ends a side's stream when its last endpoint closes, aborts, and frees
 * the memory once no call can reach it. Closing allocates nothing, because a backlog may be what has filled the heap.
 */
public abstract class LifeCycle {
    /** Guards this and its endpoints. Sending and receiving take it only for a first call. */
    public final Object lock = new Object();

    public final Side senders;
    public final Side receivers;
    private volatile boolean aborted;
    private boolean freed;

    /** With one endpoint on each side. */
    protected LifeCycle(String senderRole) {
        this(senderRole, false, false, false);
    }

    @SuppressWarnings("this-escape") // Only a sleeper asks, and there is none yet.
    protected LifeCycle(String senderRole, boolean manySenders, boolean manyReceivers, boolean sharedRoom) {
        this.senders = new Side(this, senderRole, true, manySenders, manyReceivers);
        this.receivers = new Side(this, "receiver", false, manyReceivers, sharedRoom);
    }

    /** Where receivers share the values: whether there is one for another sleeper. */
    protected boolean hasValues() {
        return true;
    }

    /** Where senders share the room: whether there is some for another sleeper. */
    protected boolean hasRoom() {
        return true;
    }

    /** Gives the memory back. It is called under the lock, and again at the next abort if it finds the heap full. */
    protected abstract void free();

    /** Whether something other than an endpoint can still reach the memory. */
    protected boolean isInUse() {
        return false;
    }

    /** Makes every blocked call look again. */
    protected void wakeAll() {
        senders.audience.wakeAll();
        receivers.audience.wakeAll();
    }

    /** Throws once it has been aborted. */
    public void requireOpen() {
        if (aborted) {
            throw Refusals.queueClosed();
        }
    }

    public final boolean isAborted() {
        return aborted;
    }

    /** Under the lock. */
    protected final boolean isFreed() {
        return freed;
    }

    /** A new endpoint; or, where a side takes one and its owner has died, that one. All of a side's are of one type. */
    @SuppressWarnings("unchecked")
    protected final <E extends Owned> E open(Side side, Supplier<E> maker) {
        synchronized (lock) {
            Owned orphan = orphanOrVacancy(side);
            return orphan != null ? (E) orphan : join(side, maker.get());
        }
    }

    /** The first half of that, under the lock: such an endpoint, freed; or null if a new one may {@link #join}. */
    protected final @Nullable Owned orphanOrVacancy(Side side) {
        requireOpen();
        Owned orphan = side.orphan();
        if (orphan != null) {
            orphan.detach();
        } else {
            side.requireVacancy();
        }
        return orphan;
    }

    protected final <E extends Owned> E join(Side side, E endpoint) {
        endpoint.join(this, side);
        return endpoint;
    }

    /** Frees for a new owner an endpoint that fits and whose owner has died, if there is one. Under the lock. */
    protected final @Nullable Owned adopt(Side side, Predicate<Owned> fits) {
        requireOpen();
        Owned orphan = side.orphan(fits);
        if (orphan != null) {
            orphan.detach();
        }
        return orphan;
    }

    /** Fails blocked and later calls, and closes the endpoints that no other live thread owns. */
    public final void abort() {
        synchronized (lock) {
            aborted = true;
            senders.revokePermits();
            receivers.revokePermits();
            if (!freed) {
                wakeAll();
            }
            senders.closeIdle();
            receivers.closeIdle();
            freeIfUnused();
        }
    }

    /** Aborts, and closes every sender, even one that another live thread owns. No send is running once it returns. */
    public final void evictSenders(Handshake handshake) {
        abort();
        for (Owned sender; (sender = senders.first()) != null; ) {
            sender.evict(handshake);
        }
    }

    /** Frees the senders whose owners have died from what those left half done. */
    protected final void adoptOrphans() {
        synchronized (lock) {
            senders.detachOrphans();
        }
    }

    /** Whether closing a side's last endpoint is final. */
    protected boolean endsWithLastEndpoint() {
        return true;
    }

    /** Called under the lock by an endpoint that has just closed. */
    final void remove(Owned endpoint, Side side) {
        side.remove(endpoint);
        // An abort is not an end of stream: a receiver must not take it for one and think that it has seen everything.
        if (side.isEmpty() && !aborted && endsWithLastEndpoint()) {
            side.ended = true;
            senders.revokePermits();
        }
        // Also when the stream goes on, because the close may have left memory for the others to reclaim or use.
        wakeAll();
        freeIfUnused();
    }

    /** Under the lock. */
    protected final void freeIfUnused() {
        if (aborted && !freed && senders.isEmpty() && receivers.isEmpty() && !isInUse()) {
            try {
                free();
                freed = true;
            } catch (OutOfMemoryError e) {
                // What is left goes at the next abort, or when the queue is collected.
            }
        }
    }
}
