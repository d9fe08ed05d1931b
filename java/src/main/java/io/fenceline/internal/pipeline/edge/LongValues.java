package io.fenceline.internal.pipeline.edge;

import io.fenceline.Engine;
import io.fenceline.internal.longs.QueueOptions;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.longs.common.Writer;
import io.fenceline.internal.wait.EventCount;

/** Longs, which are sent one by one and taken in batches. */
public record LongValues(Engine engine) implements ValueType<long[]> {
    /** Spreads the price of a downcall thin, and stays within the first-level cache. */
    public static final int MAX_BATCH = 1024;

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
    public Edge<long[]> newEdge(int capacity, EventCount room, EventCount work) {
        var options = new QueueOptions(capacity == UNBOUNDED ? Shape.UNBOUNDED_SPSC : Shape.SPSC, capacity);
        return new LongEdge(QueueOptions.bareQueue(options.spec(), engine), capacity, room, work);
    }

    public static final class LongEdge extends Edge<long[]> {
        public final Writer writer;

        private final Reader reader;
        private final BareQueue bare;

        LongEdge(BareQueue bare, int capacity, EventCount room, EventCount work) {
            super(capacity, room, work);
            this.bare = bare;
            this.writer = bare.openWriter();
            this.reader = bare.openReader();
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
            bare.free();
        }
    }
}
