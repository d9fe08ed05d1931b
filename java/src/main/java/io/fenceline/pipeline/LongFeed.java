package io.fenceline.pipeline;

import io.fenceline.internal.longs.core.Sendable;
import io.fenceline.internal.longs.ring.RingWriter;
import io.fenceline.internal.wait.Waiter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts longs through an inlet. */
final class LongFeed implements LongInput {
    private final Inlet<long[]> inlet;
    private final long[] one = new long[LongCargo.MAX_BATCH];

    /** The lane, unless a farm has several. A lone value is cheaper to send as such than as a batch. */
    private final LongCargo.@Nullable LongLane only;

    private final @Nullable Shortcut shortcut;

    LongFeed(Inlet<long[]> inlet) {
        this.inlet = inlet;
        List<Lane<long[]>> lanes = inlet.outlet.lanes;
        this.only = lanes.size() == 1 ? (LongCargo.LongLane) lanes.getFirst() : null;
        this.shortcut = only != null && only.writer instanceof RingWriter ring ? new Shortcut(inlet, only, ring) : null;
    }

    @Override
    public void put(long value) throws InterruptedException {
        Waiter.checkInterrupt();
        if (!offer(value)) {
            awaitRoom(value, Waiter.FOREVER);
        }
    }

    @Override
    public void put(long[] values, int offset, int length) throws InterruptedException {
        Objects.checkFromIndexSize(offset, length, values.length);
        Sendable.require(values, offset, length);
        Waiter.checkInterrupt();
        inlet.enter();
        try {
            inlet.outlet.send(values, offset, length);
        } finally {
            inlet.leave();
        }
    }

    @Override
    public boolean offer(long value) {
        return (shortcut != null && shortcut.offer(value)) || offerTheLongWay(value);
    }

    private boolean offerTheLongWay(long value) {
        Sendable.require(value);
        inlet.enter();
        try {
            LongCargo.LongLane lane = only;
            if (lane == null) {
                one[0] = value;
                return inlet.outlet.offerOne(one);
            }
            if (!lane.writer.push(value)) {
                return false;
            }
            lane.afterPush(1);
            return true;
        } finally {
            inlet.leave();
        }
    }

    @Override
    public boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        return offer(value) || awaitRoom(value, nanos);
    }

    @Override
    public void detach() {
        inlet.detach();
    }

    private boolean awaitRoom(long value, long timeoutNanos) throws InterruptedException {
        inlet.enter();
        try {
            one[0] = value;
            return inlet.outlet.sendOne(one, timeoutNanos);
        } finally {
            inlet.leave();
        }
    }
}
