package io.fenceline.internal.longs.common;

/** The receiver over a reader whose pop costs far more than a virtual call. */
final class AnyReceiver extends Receiver {
    private final Reader reader;

    AnyReceiver(Reader reader) {
        this.reader = reader;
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
