package io.fenceline.internal.wait;

import io.fenceline.Wait;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Where threads with no endpoints wait for something that any of them can use. Each borrows a waiter. */
public final class SharedWait {
    /** Some 10 microseconds. Only one thread spins at a time, so that an idle pool does not burn every core. */
    private static final int SPINS = 256;

    private final EventCount events;
    private final Attempt attempt;
    private final AtomicBoolean spinning = new AtomicBoolean();

    /**
     * The waiters that nobody has, linked so that a wait allocates nothing; {@link #events}' monitor guards them. One that gives up stays
     * on the stack of sleepers, and using it again keeps that stack from growing.
     */
    private @Nullable Borrowed idle;

    /** What the threads wait to do. As a supplier, it says whether there is work for one more of them. */
    public interface Attempt extends BooleanSupplier {
        /** One try. Null if it has failed. */
        @Nullable
        Object make(Object argument);
    }

    private final class Borrowed implements BiPredicate<Object, Object> {
        final Waiter waiter = new EventWaiter(Wait.PARK, events, EventWaiter.Sleep.SOUNDLY);

        @Nullable
        Object result;

        @Nullable
        Borrowed nextIdle;

        @Override
        public boolean test(Object argument, Object unused) {
            result = attempt.make(argument);
            return result != null;
        }
    }

    /** The order is that of an {@link EventCount}. */
    public SharedWait(Attempt attempt, boolean oldestFirst) {
        this.attempt = attempt;
        this.events = new EventCount(null, attempt, oldestFirst);
        // So that the first wait has no classes to load.
        this.idle = new Borrowed();
    }

    /** Follows the volatile step that lets an attempt succeed, so either this sees the sleeper or the sleeper sees that. */
    public void wakeOne() {
        if (events.hasSleepers()) {
            events.wake();
        }
    }

    /** Repeats the attempt until it succeeds, or returns null once the timeout has passed. */
    public @Nullable Object await(Object argument, long timeoutNanos) throws InterruptedException {
        Object result = spin(argument);
        if (result != null) {
            return result;
        }
        Borrowed borrowed = borrow();
        try {
            borrowed.waiter.await(argument, this, borrowed, timeoutNanos);
            return borrowed.result;
        } finally {
            giveBack(borrowed);
        }
    }

    private Borrowed borrow() {
        synchronized (events) {
            Borrowed borrowed = idle != null ? idle : new Borrowed();
            idle = borrowed.nextIdle;
            return borrowed;
        }
    }

    private void giveBack(Borrowed borrowed) {
        borrowed.result = null;
        synchronized (events) {
            borrowed.nextIdle = idle;
            idle = borrowed;
        }
    }

    private @Nullable Object spin(Object argument) {
        if (Thread.currentThread().isVirtual() || spinning.get() || spinning.getAndSet(true)) {
            return null;
        }
        try {
            Object result = null;
            for (int i = 0; i < SPINS && result == null; i++) {
                Thread.onSpinWait();
                result = attempt.make(argument);
            }
            return result;
        } finally {
            spinning.set(false);
        }
    }
}
