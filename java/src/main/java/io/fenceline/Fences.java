package io.fenceline;

import io.fenceline.internal.binding.NativeFences;
import io.fenceline.internal.binding.NativeLibrary;
import java.lang.invoke.VarHandle;

/**
 * Hardware fences, for code that shares memory with native code or devices. The queues need none from their callers.
 * On aarch64 they cover the inner-shareable domain, and a device outside it needs more.
 *
 * {@snippet :
 * try (Arena arena = Arena.ofShared()) {
 *     MemorySegment shared = arena.allocate(ValueLayout.JAVA_LONG, 2); // A flag, then a payload.
 *
 *     // The writer stores the payload before the flag.
 *     shared.setAtIndex(ValueLayout.JAVA_LONG, 1, 42);
 *     Fences.storeFence();
 *     shared.setAtIndex(ValueLayout.JAVA_LONG, 0, 1);
 *
 *     // The reader, which is usually native code, loads the flag before the payload.
 *     if (shared.getAtIndex(ValueLayout.JAVA_LONG, 0) == 1) {
 *         Fences.loadFence();
 *         System.out.println(shared.getAtIndex(ValueLayout.JAVA_LONG, 1)); // prints 42
 *     }
 * }
 * }
 *
 * <p>Without the native library {@link #storeFence()}, {@link #loadFence()} and {@link #fullFence()} fall back to
 * {@link VarHandle#fullFence()}, which is at least as strong for ordinary memory.
 */
public final class Fences {
    private static final boolean NATIVE = NativeLibrary.whyUnavailable().isEmpty();

    private Fences() {}

    /** Orders earlier stores, non-temporal ones too, before later stores: {@code sfence} or {@code dmb ishst}. */
    public static void storeFence() {
        if (NATIVE) {
            NativeFences.store();
        } else {
            VarHandle.fullFence();
        }
    }

    /** Orders earlier loads before later loads: {@code lfence} or {@code dmb ishld}. */
    public static void loadFence() {
        if (NATIVE) {
            NativeFences.load();
        } else {
            VarHandle.fullFence();
        }
    }

    /** Orders all earlier accesses before all later ones: {@code mfence} or {@code dmb ish}. */
    public static void fullFence() {
        if (NATIVE) {
            NativeFences.full();
        } else {
            VarHandle.fullFence();
        }
    }

    /**
     * Runs a full fence on every running thread of the process, through {@code membarrier}. It interrupts them all,
     * pinned ones included.
     *
     * @throws UnsupportedOperationException without the native library, or if the kernel refuses
     */
    public static void processFence() {
        NativeLibrary.require("processFence");
        NativeFences.process();
    }
}
