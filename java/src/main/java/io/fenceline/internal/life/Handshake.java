package io.fenceline.internal.life;

import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Waits until an endpoint's owner is in the middle of no call, once its permit has been taken away for good.
 *
 * <p>A call checks its permit and then stores. For a closer to know that no store will follow needs a fence on both sides,
 * and one in every call would cost more than the call. So the closer has the JVM stop the owner for a stack trace. A thread
 * stops between two bytecodes with its stores visible, so either the trace shows it in the call, or it has finished, or it has
 * yet to check.
 */
public final class Handshake {
    private static final long POLL_NANOS = 100_000;

    /** On a full heap each look fails after a whole collection. This many give a call of nanoseconds ample time. */
    private static final int BLIND_LOOKS = 8;

    private final String callsClass;
    private final BooleanSupplier busy;

    /** The class holds calls that never wait. Any other call raises a flag before it checks its permit. */
    public Handshake(Class<?> calls, BooleanSupplier busy) {
        this.callsClass = calls.getName();
        this.busy = busy;
    }

    void await(Thread owner) {
        for (int blind = 0; owner.isAlive(); LockSupport.parkNanos(POLL_NANOS)) {
            try {
                if (!(blind < BLIND_LOOKS && isInCall(owner.getStackTrace())) && !busy.getAsBoolean()) {
                    return;
                }
            } catch (OutOfMemoryError noTrace) {
                // A thread that is not running is in no call that never waits.
                blind = owner.getState() == Thread.State.RUNNABLE ? blind + 1 : BLIND_LOOKS;
            }
        }
    }

    private boolean isInCall(StackTraceElement[] trace) {
        for (StackTraceElement frame : trace) {
            if (frame.getClassName().equals(callsClass)) {
                return true;
            }
        }
        return false;
    }
}
