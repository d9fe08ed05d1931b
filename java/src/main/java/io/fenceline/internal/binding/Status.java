package io.fenceline.internal.binding;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.binding.generated.Fenceline;

/** The statuses of {@code fenceline.h} that Java acts on, and what the others turn into. */
public final class Status {
    public static final int OK = Fenceline.FL_OK();
    public static final int FULL = Fenceline.FL_FULL();
    public static final int SLOW = Fenceline.FL_SLOW();

    /** In place of a value, from a critical pop that must be finished by an ordinary call. */
    public static final long RESUME = Fenceline.FL_RESUME();

    private Status() {}

    static void require(int status) {
        if (status != OK) {
            throw failure(status);
        }
    }

    /** The exception for a status. Lack of memory is an error, so that one is thrown from here. */
    public static RuntimeException failure(int status) {
        String message = "libfenceline: " + Fenceline.fl_status_message(status).getString(0);
        if (status == Fenceline.FL_NO_MEMORY()) {
            throw new OutOfMemoryError(message);
        }
        if (status == Fenceline.FL_CLOSED()) {
            return new QueueClosedException(message);
        }
        return status == Fenceline.FL_UNSUPPORTED()
                ? new UnsupportedOperationException(message)
                : new IllegalArgumentException(message);
    }
}
