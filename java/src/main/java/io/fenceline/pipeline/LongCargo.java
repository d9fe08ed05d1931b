package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.LongQueues;
import io.fenceline.internal.longs.core.Core;
import io.fenceline.internal.longs.core.EndpointQueue;
import io.fenceline.internal.longs.core.Reader;
import io.fenceline.internal.longs.core.Writer;
import io.fenceline.internal.wait.EventCount;

/** Longs, which are sent one by one and taken in batches over {@link LongQueues}. */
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
        return new LongLane(((EndpointQueue) queue.engine(engine).build()).takeCore(), capacity, room, work);
    }

    static final class LongLane extends Lane<long[]> {
        final Writer writer;

        private final Reader reader;
        private final Core core;

        LongLane(Core core, int capacity, EventCount room, EventCount work) {
            super(capacity, room, work);
            this.core = core;
            this.writer = core.openWriter();
            this.reader = core.openReader();
        }

        @Override
        int push(long[] values, int offset, int length) {
            if (length == 1) {
                return writer.push(values[offset]) ? 1 : 0;
            }
            return writer.push(values, offset, length);
        }

        @Override
        int pop(long[] into, int length) {
            return reader.pop(into, 0, length);
        }

        @Override
        void free() {
            core.free();
        }
    }
}
