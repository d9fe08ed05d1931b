package io.fenceline.internal.longs.common;

import static io.fenceline.LongQueue.EMPTY;

/** Refuses the one value that cannot be sent. */
public final class Sendable {
    private Sendable() {}

    public static void require(long value) {
        if (value == EMPTY) {
            throw new IllegalArgumentException("LongQueue.EMPTY (Long.MIN_VALUE) cannot be sent");
        }
    }

    /** Only EMPTY is negative both before and after negation. With no branch, the first loop is vectorized. */
    public static void require(long[] values, int offset, int length) {
        long signs = 0;
        for (int i = offset; i < offset + length; i++) {
            signs |= values[i] & -values[i];
        }
        for (int i = offset; signs < 0 && i < offset + length; i++) {
            if (values[i] == EMPTY) {
                throw new IllegalArgumentException(
                        "values[" + i + "] is LongQueue.EMPTY (Long.MIN_VALUE), which cannot be sent; none was sent");
            }
        }
    }
}
