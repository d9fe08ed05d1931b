package io.fenceline.bench.probe;

import io.fenceline.Fences;
import java.lang.invoke.VarHandle;

/** The fence of this JVM's contender. It is a constant, so the JIT leaves nothing of the choice. */
final class Fence {
    private static final String NAME = System.getProperty(Worker.QUEUE_PROPERTY, "");
    private static final boolean STORE_STORE = NAME.endsWith("STORE_STORE_FENCE");
    private static final boolean ACQUIRE = NAME.endsWith("ACQUIRE_FENCE");
    private static final boolean FULL = NAME.endsWith("FULL_FENCE");
    private static final boolean SFENCE = NAME.endsWith("SFENCE");
    private static final boolean MFENCE = NAME.endsWith("MFENCE");

    private Fence() {}

    static void run() {
        if (STORE_STORE) {
            VarHandle.storeStoreFence();
        } else if (ACQUIRE) {
            VarHandle.acquireFence();
        } else if (FULL) {
            VarHandle.fullFence();
        } else if (SFENCE) {
            Fences.storeFence();
        } else if (MFENCE) {
            Fences.fullFence();
        } else {
            VarHandle.releaseFence();
        }
    }
}
