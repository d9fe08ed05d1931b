package io.fenceline.internal.wait;

import io.fenceline.internal.base.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where one side of a queue sleeps: a lock-free stack of sleepers, all of whom a signal wakes.
 *
 * <p>A signal is one load with no fence, made after the signaller's store to the queue. A sleeper announces itself with
 * a full fence and then looks at the queue again. They can miss each other only while that store is still on its way out
 * of the signaller's core, which takes microseconds at most. {@link EventWaiter} covers the gap by making its first sleeps
 * short and timed.
 */
public final class EventCount {
    private static final VarHandle TOP = Handles.field(MethodHandles.lookup(), "top", Sleeper.class);

    private volatile @Nullable Sleeper top;

    // A call site allocates when it first runs. That must not fail between moving a value and telling the caller.
    static {
        var events = new EventCount();
        var sleeper = new Sleeper();
        events.announce(sleeper);
        sleeper.leave();
        events.signal();
        LockSupport.unpark(null);
    }

    /** Makes the signallers look. */
    private final Runnable summons;

    /** For signallers that call {@link #signal} after every move. */
    public EventCount() {
        this(() -> {});
    }

    /** For signallers that look only when they are summoned, as each announcement then has them be. */
    public EventCount(Runnable summons) {
        this.summons = summons;
    }

    /** One for each endpoint, used again for each of its waits. */
    static final class Sleeper {
        /** Null between waits, so that a leftover entry wakes nobody. */
        private volatile @Nullable Thread thread;

        /** While true the entry is the stack's, or that of the signaller who took the stack and will wake it. */
        private volatile boolean stacked;

        private @Nullable Sleeper below;

        /** Whether a signal from now on is sure to wake the waiting thread. */
        boolean isAnnounced() {
            return thread != null && stacked;
        }

        /** Whether it has been announced during the present wait. */
        boolean isWaiting() {
            return thread != null;
        }

        void leave() {
            if (isWaiting()) {
                thread = null;
            }
        }
    }

    /** The caller must look at the queue again before it sleeps. */
    void announce(Sleeper sleeper) {
        sleeper.thread = Thread.currentThread();
        if (!sleeper.stacked) {
            sleeper.stacked = true;
            Sleeper below;
            do {
                below = top;
                sleeper.below = below;
            } while (!TOP.compareAndSet(this, below, sleeper));
        }
        summons.run();
        // Keeps the next look at the queue after the announcement. The signaller has, on purpose, no fence to pair
        // with.
        VarHandle.fullFence();
    }

    /** For the hot path. Opaque, so that the compiler keeps the load after the caller's store to the queue. */
    public void signal() {
        if ((Sleeper) TOP.getOpaque(this) != null) {
            wakeAll();
        }
    }

    /** Pairs with the compare-and-set in announce. */
    public boolean hasSleepers() {
        return top != null;
    }

    public void wakeAll() {
        // Acquires the links. Pairs with the compare-and-set in announce.
        Sleeper sleeper = (Sleeper) TOP.getAndSet(this, (Sleeper) null);
        while (sleeper != null) {
            // The owner may reuse the entry as soon as it is no longer stacked.
            Sleeper below = sleeper.below;
            sleeper.below = null;
            sleeper.stacked = false;
            Thread thread = sleeper.thread;
            if (thread != null) {
                LockSupport.unpark(thread);
            }
            sleeper = below;
        }
    }
}
