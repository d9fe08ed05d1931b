package io.fenceline.internal.pipeline.input;

import io.fenceline.internal.pipeline.edge.ObjectValues;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.pipeline.Input;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts objects through an input. */
public final class ObjectPuts<T> implements Input<T> {
    private final PipelineInput<@Nullable Object[]> input;
    private final @Nullable Object[] one = new ObjectValues().newBatch();

    public ObjectPuts(PipelineInput<@Nullable Object[]> input) {
        this.input = input;
    }

    @Override
    public void put(T value) throws InterruptedException {
        offer(value, Waiter.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean offer(T value) {
        enter(value);
        try {
            return input.out.offerOne(one);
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
            return input.out.sendOne(one, nanos);
        } finally {
            leave();
        }
    }

    @Override
    public void detach() {
        input.detach();
    }

    private void enter(T value) {
        ObjectValues.require(value);
        input.enter();
        one[0] = value;
    }

    private void leave() {
        one[0] = null;
        input.leave();
    }
}
