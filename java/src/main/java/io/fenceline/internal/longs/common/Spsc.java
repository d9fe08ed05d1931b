package io.fenceline.internal.longs.common;

import java.util.function.LongSupplier;

/** What all queues with one sender and one receiver share: the two ends, the size and the footprint. */
public final class Spsc implements BareQueue {
    private final long capacity;
    private final Budget budget;
    private final Writer writer;
    private final Reader reader;
    private final LongSupplier backlog;
    private final Runnable dropContents;

    /** The backlog is the sender's count less the receiver's. */
    public Spsc(
            QueueSpec spec, Budget budget, Writer writer, Reader reader, LongSupplier backlog, Runnable dropContents) {
        this.capacity = spec.isBounded() ? spec.capacity() : Long.MAX_VALUE;
        this.budget = budget;
        this.writer = writer;
        this.reader = reader;
        this.backlog = backlog;
        this.dropContents = dropContents;
        budget.add(2 * Budget.END_BYTES);
    }

    public static <W extends PositionFields & Writer, R extends PositionFields & Reader> BareQueue of(
            QueueSpec spec, Budget budget, W writer, R reader, Runnable dropContents) {
        return new Spsc(spec, budget, writer, reader, () -> writer.count() - reader.count(), dropContents);
    }

    @Override
    public Writer openWriter() {
        return writer;
    }

    @Override
    public Reader openReader() {
        return reader;
    }

    /** The two counts are read at different moments, so under traffic their difference can stray out of range. */
    @Override
    public long size() {
        return Math.clamp(backlog.getAsLong(), 0, capacity);
    }

    @Override
    public long footprint() {
        return budget.held();
    }

    @Override
    public void free() {
        dropContents.run();
    }
}
