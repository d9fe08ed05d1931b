package io.fenceline.internal.wait;

import java.util.concurrent.locks.LockSupport;

/** The short waits inside a call that does not block, for which no signal will come. */
public final class BackOff {
    /** Pauses after a lost swap, doubled at each further loss. The winner keeps the line and makes some dozens of calls. */
    private static final int FIRST_PAUSES = 32;

    private static final int MAX_DOUBLINGS = 3;

    /** A thread that is running finishes its step within the spins, and one that shares this core within the yields. */
    private static final int SPINS = 128;

    private static final int YIELDS = 16;
    private static final long NAP_NANOS = 50_000;

    private BackOff() {}

    /** After losing a race, with so many lost before in this call. */
    public static void afterLoss(int losses) {
        for (int i = FIRST_PAUSES << Math.min(losses, MAX_DOUBLINGS); i > 0; i--) {
            Thread.onSpinWait();
        }
    }

    /** While another thread is between two steps, with so many looks before this one. It leaves an interrupt alone. */
    public static void forAnotherThread(long looks) {
        if (looks < SPINS) {
            Thread.onSpinWait();
        } else if (looks < SPINS + YIELDS || Thread.currentThread().isInterrupted()) {
            Waiter.yieldCore();
        } else {
            LockSupport.parkNanos(NAP_NANOS);
        }
    }
}
