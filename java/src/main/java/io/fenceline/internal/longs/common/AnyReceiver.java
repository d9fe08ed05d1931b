package io.fenceline.internal.longs.common;

/** The receiver over a reader whose pop costs far more than a virtual call. */
final class AnyReceiver extends Receiver {
    private final Reader reader;

    private AnyReceiver(Reader reader) {
        this.reader = reader;
    }

    /** Its type keeps the verifier from loading this class for queues that do not need it. */
    static Receiver over(Reader bare) {
        return new AnyReceiver(bare);
    }

    @Override
    Reader reader() {
        return reader;
    }

    @Override
    public long poll() {
        return pollSlowly();
    }

    @Override
    public long pop() {
        return reader.pop();
    }

    @Override
    public int pop(long[] into, int offset, int length) {
        return reader.pop(into, offset, length);
    }
}
