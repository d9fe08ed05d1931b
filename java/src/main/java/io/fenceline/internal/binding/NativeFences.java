package io.fenceline.internal.binding;

/** The fences of {@code fenceline.h}. The library must have loaded. The JIT moves no memory access across a call into C. */
public final class NativeFences {
    private static final boolean THROUGH_FFM =
            Jdk.HAS_FOREIGN && NativeLibrary.whyFfmUnavailable().isEmpty();

    private NativeFences() {}

    public static void store() {
        if (THROUGH_FFM) {
            FfmFences.store();
        } else {
            JniSystemCalls.fenceStore();
        }
    }

    public static void load() {
        if (THROUGH_FFM) {
            FfmFences.load();
        } else {
            JniSystemCalls.fenceLoad();
        }
    }

    public static void full() {
        if (THROUGH_FFM) {
            FfmFences.full();
        } else {
            JniSystemCalls.fenceFull();
        }
    }

    public static void process() {
        Status.require(NativeLibrary.system().fenceProcess());
    }
}
