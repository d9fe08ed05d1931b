package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.internal.endpoint.EventCount;

/** Longs, which move in batches over {@link LongQueues}. */
record LongCargo(Engine engine) implements Cargo<long[]> {
    /** Spreads the price of a downcall thin, and stays within the first-level cache. */
    static final int MAX_BATCH = 1024;

    @Override
    public int maxBatch() {
        return MAX_BATCH;
    }

    @Override
    public long[] newBatch() {
        return new long[MAX_BATCH];
    }

    @Override
    public void move(long[] from, int fromIndex, long[] to, int toIndex) {
        to[toIndex] = from[fromIndex];
    }

    @Override
    public void forget(long[] batch, int count) {}

    @Override
    public Lane<long[]> newLane(int capacity, EventCount room, EventCount work) {
        LongQueues.Builder queue = capacity == UNBOUNDED ? LongQueues.unboundedSpsc() : LongQueues.spsc(capacity);
        return new LongLane(queue.engine(engine).build(), capacity, room, work);
    }

    static final class LongLane extends Lane<long[]> {
        final LongSender sender;
        private final LongReceiver receiver;
        private final LongQueue queue;

        LongLane(LongQueue queue, int capacity, EventCount room, EventCount work) {
            super(capacity, room, work);
            this.queue = queue;
            this.sender = queue.sender();
            this.receiver = queue.receiver();
        }

        @Override
        int push(long[] values, int offset, int length) {
            return sender.offer(values, offset, length);
        }

        @Override
        int pop(long[] into, int length) {
            return receiver.poll(into, 0, length);
        }

        @Override
        void detachWriter() {
            sender.detach();
        }

        @Override
        void free() {
            queue.close();
        }
    }
}
