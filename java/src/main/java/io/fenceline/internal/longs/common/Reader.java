package io.fenceline.internal.longs.common;

/** The receiving end of a {@link BareQueue}. One thread at a time; ranges have been checked. */
public interface Reader {
    /** The oldest value, or {@code EMPTY}. */
    long pop();

    /** Returns how many were there. */
    int pop(long[] into, int offset, int length);
}
