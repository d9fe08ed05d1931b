package io.fenceline.pipeline;

import io.fenceline.LongQueue;
import io.fenceline.internal.longs.ring.RingWriter;

/**
 * The usual put of a long into a lone ring on the Java engine. It never waits, and it raises no flag, whose two stores would
 * queue up behind the slot's. {@link Inlet#shut} tells that one is running from this class in the owner's stack trace.
 */
final class Shortcut {
    private final Inlet<long[]> inlet;
    private final Lane<long[]> lane;
    private final RingWriter ring;

    Shortcut(Inlet<long[]> inlet, Lane<long[]> lane, RingWriter ring) {
        this.inlet = inlet;
        this.lane = lane;
        this.ring = ring;
    }

    static boolean isIn(StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            if (frame.getClassName().equals(Shortcut.class.getName())) {
                return true;
            }
        }
        return false;
    }

    /** False says only that the put must go the long way. */
    boolean offer(long value) {
        if (value == LongQueue.EMPTY || !inlet.isOpenToCaller() || !ring.pushInWindow(value)) {
            return false;
        }
        lane.afterPush(1);
        return true;
    }
}
