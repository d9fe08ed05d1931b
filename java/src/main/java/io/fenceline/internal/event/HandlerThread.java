package io.fenceline.internal.event;

import io.fenceline.event.EventHandler;
import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.run.Task;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.function.BiPredicate;

/** A thread that runs a handler. */
abstract class HandlerThread<E> extends Task {
    final EventLifeCycle<E> life;
    final EventSlots<E> slots;
    final HandlerNode node;
    final EventHandler<? super E> handler;

    /** The events that it has been given. */
    final PublishedCounter handled = new PublishedCounter();

    final EventWaiter waiter;

    /** Linked now, since the first wait may come on a full heap. */
    @SuppressWarnings("UnnecessaryLambda")
    private final BiPredicate<HandlerThread<E>, Object> looking = (thread, unused) -> thread.look();

    HandlerThread(HandlerPlan.Entry<E> entry, int worker, HandlerNode node, EventLifeCycle<E> life) {
        super(entry.name, entry.threadName(worker));
        this.life = life;
        this.slots = life.slots;
        this.node = node;
        this.handler = entry.handler;
        this.waiter = life.waiterOn(node.work);
    }

    /** Whether there is something to do, or never will be again. */
    abstract boolean look();

    final void await() throws InterruptedException {
        waiter.await(this, this, looking, Waiter.FOREVER);
    }

    @Override
    public final long count() {
        return handled.get();
    }
}
