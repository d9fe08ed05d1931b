package io.fenceline.internal.binding;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;

/**
 * The critical downcalls that move one value, which are all that a first queue on {@code FFM} links. They are found by name,
 * because asking jextract's class for an address links an ordinary handle too. Each shape of call costs milliseconds to link, so
 * the two share one: C ignores a register that it does not expect, and the caller the upper half of a status.
 */
public final class QuickCalls {
    private static final FunctionDescriptor SHAPE = FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final MethodHandle PUSH = Downcalls.critical("fl_push_quick", SHAPE, false);
    private static final MethodHandle POP = Downcalls.critical("fl_pop_quick", SHAPE, false);

    private QuickCalls() {}

    /** Initializes this class. The library must have loaded. */
    static void link() {}

    public static int push(long sender, long value) {
        try {
            return (int) (long) PUSH.invokeExact(sender, value);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static long pop(long receiver) {
        try {
            return (long) POP.invokeExact(receiver, 0L);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }
}
