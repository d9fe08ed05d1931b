package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.invoke.MethodHandle;

/** The calls of the ring of messages through FFM, as critical downcalls. The library must have loaded. */
public final class FfmMessageCalls {
    private static final MethodHandle CLAIM =
            Downcalls.critical(Fenceline.fl_java_claim$address(), Fenceline.fl_java_claim$descriptor(), false);
    private static final MethodHandle COMMIT =
            Downcalls.critical(Fenceline.fl_java_commit$address(), Fenceline.fl_java_commit$descriptor(), false);
    private static final MethodHandle PEEK =
            Downcalls.critical(Fenceline.fl_java_peek$address(), Fenceline.fl_java_peek$descriptor(), false);
    private static final MethodHandle RELEASE =
            Downcalls.critical(Fenceline.fl_java_release$address(), Fenceline.fl_java_release$descriptor(), false);
    private static final MethodHandle CONFIRM =
            Downcalls.critical(Fenceline.fl_java_confirm$address(), Fenceline.fl_java_confirm$descriptor(), false);

    private FfmMessageCalls() {}

    public static long claim(long cursor, int length) {
        try {
            return (long) CLAIM.invokeExact(cursor, length);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static int commit(long cursor, int length) {
        try {
            return (int) COMMIT.invokeExact(cursor, length);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static long peek(long cursor) {
        try {
            return (long) PEEK.invokeExact(cursor);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static int release(long cursor) {
        try {
            return (int) RELEASE.invokeExact(cursor);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static int confirm(long cursor) {
        try {
            return (int) CONFIRM.invokeExact(cursor);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }
}
