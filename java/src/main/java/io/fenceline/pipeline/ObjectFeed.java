package io.fenceline.pipeline;

import io.fenceline.internal.wait.Waiter;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts objects through an inlet. */
final class ObjectFeed<T> implements Input<T> {
    private final Inlet<@Nullable Object[]> inlet;
    private final @Nullable Object[] one = new ObjectCargo().newBatch();

    ObjectFeed(Inlet<@Nullable Object[]> inlet) {
        this.inlet = inlet;
    }

    @Override
    public void put(T value) throws InterruptedException {
        offer(value, Waiter.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean offer(T value) {
        enter(value);
        try {
            return inlet.outlet.offerOne(one);
        } finally {
            leave();
        }
    }

    @Override
    public boolean offer(T value, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        enter(value);
        try {
            return inlet.outlet.sendOne(one, nanos);
        } finally {
            leave();
        }
    }

    @Override
    public void detach() {
        inlet.detach();
    }

    private void enter(T value) {
        ObjectSteps.requireValue(value);
        inlet.enter();
        one[0] = value;
    }

    private void leave() {
        one[0] = null;
        inlet.leave();
    }
}
