package io.fenceline.internal.pipeline.input;

import io.fenceline.internal.longs.common.Sendable;
import io.fenceline.internal.longs.ring.RingWriter;
import io.fenceline.internal.pipeline.edge.Edge;
import io.fenceline.internal.pipeline.edge.LongValues;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.pipeline.LongInput;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Puts longs through an input. */
public final class LongPuts implements LongInput {
    private final PipelineInput<long[]> input;
    private final long[] one = new long[LongValues.MAX_BATCH];

    /** The edge, unless a farm has several. A lone value is cheaper to send as such than as a batch. */
    private final LongValues.@Nullable LongEdge only;

    private final @Nullable DirectPut direct;

    public LongPuts(PipelineInput<long[]> input) {
        this.input = input;
        List<Edge<long[]>> edges = input.out.edges;
        this.only = edges.size() == 1 ? (LongValues.LongEdge) edges.getFirst() : null;
        this.direct = only != null && only.writer instanceof RingWriter ring ? new DirectPut(input, only, ring) : null;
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
        input.enter();
        try {
            input.out.send(values, offset, length);
        } finally {
            input.leave();
        }
    }

    @Override
    public boolean offer(long value) {
        return (direct != null && direct.offer(value)) || offerTheLongWay(value);
    }

    private boolean offerTheLongWay(long value) {
        Sendable.require(value);
        input.enter();
        try {
            LongValues.LongEdge edge = only;
            if (edge == null) {
                one[0] = value;
                return input.out.offerOne(one);
            }
            if (!edge.writer.push(value)) {
                return false;
            }
            edge.afterPush(1);
            return true;
        } finally {
            input.leave();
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
        input.detach();
    }

    private boolean awaitRoom(long value, long timeoutNanos) throws InterruptedException {
        input.enter();
        try {
            one[0] = value;
            return input.out.sendOne(one, timeoutNanos);
        } finally {
            input.leave();
        }
    }
}
