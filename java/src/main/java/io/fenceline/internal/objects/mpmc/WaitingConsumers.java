package io.fenceline.internal.objects.mpmc;

import io.fenceline.Wait;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Where the consumers of a many-to-many queue of objects wait. They have no endpoints, so each borrows a waiter. */
final class WaitingConsumers<E> {
    /** Some 10 microseconds. Only one taker spins at a time, so that an idle pool does not burn every core. */
    private static final int SPINS = 256;

    private final Queue<E> queue;
    private final EventCount events;
    private final AtomicBoolean spinning = new AtomicBoolean();

    /** A waiter that gives up stays on the stack of sleepers. Using it again keeps that stack from growing. */
    private final Queue<Taker> idle = new ConcurrentLinkedQueue<>();

    private final class Taker {
        final Waiter waiter = new EventWaiter(Wait.PARK, events, EventWaiter.Sleep.SOUNDLY);

        @Nullable
        E element;

        boolean attempt(Queue<E> from) {
            element = from.poll();
            return element != null;
        }
    }

    WaitingConsumers(Queue<E> queue) {
        this.queue = queue;
        this.events = new EventCount(() -> {}, () -> !queue.isEmpty());
    }

    /** Follows the compare-and-set that adds an element. Both are volatile, so either this or the sleeper sees the other. */
    void wakeOne() {
        if (events.hasSleepers()) {
            events.wake();
        }
    }

    /** Polls until there is an element, or returns null once the timeout has passed. */
    @Nullable
    E await(long timeoutNanos) throws InterruptedException {
        E element = spin();
        if (element != null) {
            return element;
        }
        Taker spare = idle.poll();
        Taker taker = spare != null ? spare : new Taker();
        try {
            taker.waiter.await(taker, queue, Taker::attempt, timeoutNanos);
            return taker.element;
        } finally {
            giveBack(taker);
        }
    }

    private void giveBack(Taker taker) {
        taker.element = null;
        try {
            idle.add(taker);
        } catch (OutOfMemoryError e) {
            // The element must reach the caller, and the next taker can make a waiter of its own.
        }
    }

    private @Nullable E spin() {
        if (Thread.currentThread().isVirtual() || spinning.get() || spinning.getAndSet(true)) {
            return null;
        }
        try {
            E element = null;
            for (int i = 0; i < SPINS && element == null; i++) {
                Thread.onSpinWait();
                element = queue.poll();
            }
            return element;
        } finally {
            spinning.set(false);
        }
    }
}
