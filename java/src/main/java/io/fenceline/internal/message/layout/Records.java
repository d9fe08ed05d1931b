package io.fenceline.internal.message.layout;

/** The records in a ring of messages, and the positions between them. */
public final class Records {
    /** A record's header, and what its size is a multiple of. */
    public static final int UNIT = 8;

    /** As a record's length: the rest of the ring is unused. */
    public static final int PADDING = -1;

    private Records() {}

    /** No queue gets to 2^62, and below it no sum of positions overflows. */
    public static boolean isPosition(long position) {
        return position >>> 62 == 0 && position % UNIT == 0;
    }

    public static long size(int length) {
        return UNIT + ((Integer.toUnsignedLong(length) + UNIT - 1) & -UNIT);
    }

    /** The upper half comes from the position, so that zeroes, a payload or an earlier lap do not pass for a record. */
    public static long header(long position, int length) {
        return ~(position >>> 3) << 32 | Integer.toUnsignedLong(length);
    }
}
