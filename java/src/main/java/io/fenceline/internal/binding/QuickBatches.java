package io.fenceline.internal.binding;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.util.Objects.requireNonNull;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/** The critical downcalls that move a batch. They are linked apart from the others, since many programs use none. */
public final class QuickBatches {
    /** A critical call holds off the collector, so it gets a few microseconds' worth. */
    public static final int MOST = 4096;

    private static @Nullable MethodHandle push;
    private static @Nullable MethodHandle pop;

    private QuickBatches() {}

    /** The same handles as constants for the JIT. Linking here would fail for good if it once found the heap full. */
    private static final class Constant {
        static final MethodHandle PUSH = requireNonNull(push);
        static final MethodHandle POP = requireNonNull(pop);
    }

    /** Takes ten milliseconds or more. It can be called again if it fails. */
    public static void link() {
        var shape = FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, ADDRESS, JAVA_LONG, JAVA_LONG);
        push = Downcalls.critical("fl_push_batch_quick", shape, true);
        pop = Downcalls.critical("fl_pop_batch_quick", shape, true);
    }

    /** {@link #link} must have succeeded, as for the next. */
    public static int push(long sender, MemorySegment values, int offset, int length) {
        try {
            return (int) (long) Constant.PUSH.invokeExact(sender, values, (long) offset, (long) length);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static int pop(long receiver, MemorySegment into, int offset, int length) {
        try {
            return (int) (long) Constant.POP.invokeExact(receiver, into, (long) offset, (long) length);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }
}
