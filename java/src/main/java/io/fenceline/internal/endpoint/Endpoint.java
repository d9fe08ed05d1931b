package io.fenceline.internal.endpoint;

import io.fenceline.QueueClosedException;

/** An end of a queue of longs. */
abstract class Endpoint extends Owned {
    final EndpointQueue queue;
    final Waiter waiter;
    private final Side side;

    Endpoint(EndpointQueue queue, Side side) {
        super(queue.lock, side.role);
        this.queue = queue;
        this.side = side;
        this.waiter = new EventWaiter(
                queue.wait,
                side.events,
                side == queue.senders ? EventWaiter.Sleep.WITH_NAPS : EventWaiter.Sleep.UNTIL_SIGNAL);
    }

    @Override
    protected final void requireQueueOpen() {
        queue.requireNotAborted();
    }

    @Override
    final void requireOtherSide() {
        if (side == queue.senders && queue.receivers.ended) {
            throw new QueueClosedException("Every receiver of the queue is closed");
        }
    }

    @Override
    protected final void afterClose() {
        queue.remove(this, side);
    }
}
