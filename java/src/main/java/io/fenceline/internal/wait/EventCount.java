package io.fenceline.internal.wait;

import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.binding.ThreadPin;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one side of a queue sleeps: a lock-free stack of sleepers, of whom a signal wakes all, the latest or the oldest.
 *
 * <p>A signal is one load with no fence, made after the signaller's store to the queue. A sleeper announces itself with
 * a full fence and then looks at the queue again. They can miss each other only while that store is still on its way out
 * of the signaller's core, which takes microseconds at most. {@link EventWaiter} covers the gap by making its first sleeps
 * short and timed.
 */
public final class EventCount {
    private static final VarHandle TOP = VarHandles.field(MethodHandles.lookup(), "top", Sleeper.class);

    private static final VarHandle REQUESTS = VarHandles.field(MethodHandles.lookup(), "requests", long.class);

    /** As a request. Those for one sleeper count below it. */
    private static final long ALL = 1L << 32;

    private volatile @Nullable Sleeper top;

    /**
     * Wake-ups still to be made, where a signal wakes one. Whoever raises it from 0 makes them all, so only one thread at a
     * time pops the stack, whose entries are used again.
     */
    @SuppressWarnings("UnusedVariable") // Read through its handle.
    private volatile long requests;

    /** Whether there is work for one more sleeper; null if a signal wakes them all. */
    private final @Nullable BooleanSupplier hasMore;

    private final boolean wakesOne;
    private final boolean oldestFirst;

    // A call site allocates when it first runs. That must not fail between moving a value and telling the caller.
    static {
        var events = new EventCount(null, null, true, false);
        var sleeper = new Sleeper();
        events.announce(sleeper);
        events.leave(sleeper);
        events.signal();
        events.wakeAll();
        ThreadPin.unpark(null);
    }

    /** Makes the signallers look, unless they always do. */
    private final @Nullable Runnable summons;

    /** For signallers that call {@link #signal} after every move. */
    public EventCount() {
        this(null, null, false);
    }

    /** For signallers that look only when they are summoned, as each announcement then has them be. */
    public EventCount(Runnable summons) {
        this(summons, null, false);
    }

    /**
     * For sleepers of whom any one can do the work. A signal then wakes one, and each that leaves wakes another while there
     * is more. That covers a batch, and a sleeper who was woken just as it gave up. Receivers are best woken latest first, with their caches
     * warm. Senders are woken oldest first, since each has a value of its own that must get its turn.
     */
    public EventCount(@Nullable Runnable summons, @Nullable BooleanSupplier hasMore, boolean oldestFirst) {
        this(summons, hasMore, hasMore != null, oldestFirst);
    }

    private EventCount(
            @Nullable Runnable summons, @Nullable BooleanSupplier hasMore, boolean wakesOne, boolean oldestFirst) {
        this.wakesOne = wakesOne;
        this.oldestFirst = oldestFirst;
        this.hasMore = hasMore;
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
        if (summons != null) {
            summons.run();
        }
        // Keeps the next look at the queue after the announcement. The signaller has, on purpose, no fence to pair
        // with.
        VarHandle.fullFence();
    }

    /** For the hot path. Opaque, so that the compiler keeps the load after the caller's store to the queue. */
    public void signal() {
        if ((Sleeper) TOP.getOpaque(this) != null) {
            wake();
        }
    }

    /** Pairs with the compare-and-set in announce. */
    public boolean hasSleepers() {
        return top != null;
    }

    /** Ends a wait. */
    void leave(Sleeper sleeper) {
        if (sleeper.isWaiting()) {
            sleeper.thread = null;
            if (hasMore != null && hasSleepers() && mayHaveMore(hasMore)) {
                wake();
            }
        }
    }

    /** The caller may have a value in hand, so this must not fail. */
    private static boolean mayHaveMore(BooleanSupplier hasMore) {
        try {
            return hasMore.getAsBoolean();
        } catch (OutOfMemoryError e) {
            return true;
        }
    }

    /** Wakes whom a move concerns. */
    public void wake() {
        request(1);
    }

    public void wakeAll() {
        request(ALL);
    }

    private void request(long request) {
        if (!wakesOne) {
            popAll();
        } else if ((long) REQUESTS.getAndAdd(this, request) == 0) {
            serve(request);
        }
    }

    private void serve(long first) {
        try {
            for (long due = first; due != 0; due = (long) REQUESTS.getAndAdd(this, -due) - due) {
                if (due >= ALL) {
                    popAll();
                } else {
                    for (long i = 0; i < due && popOne(); i++) {}
                }
            }
        } catch (StackOverflowError e) {
            // Otherwise every later request would be left to this thread.
            requests = 0;
            throw e;
        }
    }

    /** Passes over entries that have been left. False if there was no sleeper. */
    private boolean popOne() {
        for (Sleeper sleeper; (sleeper = top) != null; ) {
            Sleeper below = sleeper.below;
            if ((oldestFirst && below != null)
                    ? release(unlinkBottom(sleeper, below))
                    : (TOP.compareAndSet(this, sleeper, below) && release(sleeper))) {
                return true;
            }
        }
        return false;
    }

    /** Sleepers touch only the top, so the one thread that pops can change the links below it. */
    private static Sleeper unlinkBottom(Sleeper first, Sleeper second) {
        Sleeper above = first;
        Sleeper bottom = second;
        for (Sleeper next; (next = bottom.below) != null; bottom = next) {
            above = bottom;
        }
        above.below = null;
        return bottom;
    }

    private void popAll() {
        // Acquires the links. Pairs with the compare-and-set in announce.
        Sleeper sleeper = (Sleeper) TOP.getAndSet(this, (Sleeper) null);
        while (sleeper != null) {
            // The owner may reuse the entry as soon as it is no longer stacked.
            Sleeper below = sleeper.below;
            release(sleeper);
            sleeper = below;
        }
    }

    private static boolean release(Sleeper sleeper) {
        sleeper.below = null;
        sleeper.stacked = false;
        Thread thread = sleeper.thread;
        ThreadPin.unpark(thread);
        return thread != null;
    }
}
