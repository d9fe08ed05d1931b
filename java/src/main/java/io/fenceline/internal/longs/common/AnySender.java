package io.fenceline.internal.longs.common;

/** The sender over a writer whose push costs far more than a virtual call. */
final class AnySender extends Sender {
    private final Writer writer;

    private AnySender(Writer writer) {
        this.writer = writer;
    }

    /** Its type keeps the verifier from loading this class for queues that do not need it. */
    static Sender over(Writer bare) {
        return new AnySender(bare);
    }

    @Override
    Writer writer() {
        return writer;
    }

    @Override
    public boolean offer(long value) {
        return offerSlowly(value);
    }

    @Override
    public boolean push(long value) {
        return writer.push(value);
    }

    @Override
    public int push(long[] values, int offset, int length) {
        return writer.push(values, offset, length);
    }
}
