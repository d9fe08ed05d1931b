package io.fenceline.internal.longs.common;

/** The sending end of a {@link BareQueue}. One thread at a time; values and ranges have been checked. */
public interface Writer {
    /** False if the queue is full. */
    boolean push(long value);

    /** Returns how many fitted. Throws {@link OutOfMemoryError} only if it has sent none. */
    int push(long[] values, int offset, int length);
}
