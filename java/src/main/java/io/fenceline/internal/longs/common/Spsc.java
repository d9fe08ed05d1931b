package io.fenceline.internal.longs.common;

/** What all queues with one sender and one receiver share: the two ends, the size and the footprint. */
public abstract class Spsc implements BareQueue {
    private final long capacity;
    private final Budget budget;
    private final Writer writer;
    private final Reader reader;

    protected Spsc(QueueSpec spec, Budget budget, Writer writer, Reader reader) {
        this.capacity = spec.isBounded() ? spec.capacity() : Long.MAX_VALUE;
        this.budget = budget;
        this.writer = writer;
        this.reader = reader;
        budget.add(2 * Budget.END_BYTES);
    }

    public static <W extends PositionFields & Writer, R extends PositionFields & Reader> BareQueue of(
            QueueSpec spec, Budget budget, W writer, R reader, Runnable dropContents) {
        return new Spsc(spec, budget, writer, reader) {
            @Override
            protected long backlog() {
                return writer.count() - reader.count();
            }

            @Override
            public void free() {
                dropContents.run();
            }
        };
    }

    /** The sender's count less the receiver's. */
    protected abstract long backlog();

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
        return Math.clamp(backlog(), 0, capacity);
    }

    @Override
    public long footprint() {
        return budget.held();
    }
}
