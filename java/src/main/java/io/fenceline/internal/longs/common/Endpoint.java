package io.fenceline.internal.longs.common;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.life.Side;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import org.jspecify.annotations.Nullable;

/** An end of a queue of longs. A bare queue may make it, and it is of use to callers once it has joined its queue. */
@SuppressWarnings("NullAway.Init") // Joining sets the fields.
public abstract class Endpoint extends Owned {
    EndpointQueue queue;
    Waiter waiter;

    /** Its neighbours in its {@link Side}. */
    public volatile @Nullable Endpoint next;

    @Nullable
    public Endpoint previous;

    private Side side;

    /** Called once, under the lock. */
    final void join(EndpointQueue queue, Side side) {
        this.queue = queue;
        this.side = side;
        this.waiter = side == queue.senders
                ? new EventWaiter(queue.wait, queue.receivers.audience, EventWaiter.Sleep.WITH_NAPS)
                : new EventWaiter(queue.wait, queue.senders.audience, EventWaiter.Sleep.UNTIL_SIGNAL);
        side.add(this);
    }

    @Override
    protected final Object lock() {
        return queue.lock;
    }

    @Override
    protected final String role() {
        return side.role;
    }

    @Override
    protected final EventCount audience() {
        return side.audience;
    }

    @Override
    protected final void requireQueueOpen() {
        queue.requireNotAborted();
    }

    @Override
    protected final void requireOtherSide() {
        if (side == queue.senders && queue.receivers.ended) {
            throw new QueueClosedException("Every receiver of the queue is closed");
        }
    }

    @Override
    protected final void afterClose() {
        queue.remove(this, side);
    }
}
