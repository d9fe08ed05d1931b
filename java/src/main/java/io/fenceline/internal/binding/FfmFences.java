package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.invoke.MethodHandle;

/** The fences as critical downcalls. */
final class FfmFences {
    private static final MethodHandle STORE =
            Downcalls.critical(Fenceline.fl_fence_store$address(), Fenceline.fl_fence_store$descriptor(), false);
    private static final MethodHandle LOAD =
            Downcalls.critical(Fenceline.fl_fence_load$address(), Fenceline.fl_fence_load$descriptor(), false);
    private static final MethodHandle FULL =
            Downcalls.critical(Fenceline.fl_fence_full$address(), Fenceline.fl_fence_full$descriptor(), false);

    private FfmFences() {}

    static void store() {
        run(STORE);
    }

    static void load() {
        run(LOAD);
    }

    static void full() {
        run(FULL);
    }

    private static void run(MethodHandle fence) {
        try {
            fence.invokeExact();
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }
}
