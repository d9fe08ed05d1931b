package io.fenceline.internal.binding;

import io.fenceline.QueueClosedException;

/**
 * The statuses of {@code fenceline.h} that Java acts on, and what the others turn into. They are repeated here because
 * jextract's class is slow to load and needs FFM. {@code BindingsTest} compares the two.
 */
public final class Status {
    public static final int OK = 0;
    public static final int FULL = -1;
    public static final int SLOW = -2;
    public static final int NO_MEMORY = -3;
    public static final int BAD_CPU = -14;
    public static final int MASK_TOO_SMALL = -15;
    public static final int UNSUPPORTED = -16;
    public static final int CLOSED = -17;

    /** In place of a value, from a critical pop that must be finished by an ordinary call. */
    public static final long RESUME = Long.MIN_VALUE + 1;

    /** Of the library that this jar needs. */
    public static final int ABI_VERSION = 4;

    private Status() {}

    static void require(int status) {
        if (status != OK) {
            throw failure(status);
        }
    }

    /** The exception for a status. Lack of memory is an error, so that one is thrown from here. */
    public static RuntimeException failure(int status) {
        String message = "libfenceline: " + NativeLibrary.system().statusMessage(status);
        if (status == NO_MEMORY) {
            throw new OutOfMemoryError(message);
        }
        if (status == CLOSED) {
            return new QueueClosedException(message);
        }
        return status == UNSUPPORTED
                ? new UnsupportedOperationException(message)
                : new IllegalArgumentException(message);
    }
}
