package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.invoke.MethodHandle;

/** Sleeping and waking on a word that processes share. The library must have loaded, and the word must stay mapped. */
public final class Futex {
    private static final MethodHandle WAIT =
            Downcalls.link(Fenceline.fl_java_futex_wait$address(), Fenceline.fl_java_futex_wait$descriptor());
    private static final MethodHandle WAKE =
            Downcalls.link(Fenceline.fl_java_futex_wake$address(), Fenceline.fl_java_futex_wake$descriptor());

    private Futex() {}

    /** Returns at once unless the word has the value. An interrupt does not end it. */
    public static void await(long address, int value, long nanos) {
        try {
            WAIT.invokeExact(address, value, nanos);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    public static void wake(long address) {
        try {
            WAKE.invokeExact(address);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }
}
