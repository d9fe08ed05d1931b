package io.fenceline.aeron;

import java.util.concurrent.atomic.AtomicBoolean;

/** A lock that is held for microseconds. Unlike the JDK's, it allocates nothing when it is contended, and opens with no fence. */
final class BriefLock {
    private final AtomicBoolean held = new AtomicBoolean();

    boolean tryLock() {
        return held.compareAndSet(false, true);
    }

    void lock() {
        tryLock(Long.MAX_VALUE);
    }

    @SuppressWarnings("ThreadPriorityCheck") // The holder may need this very core.
    boolean tryLock(long timeoutNanos) {
        if (tryLock()) {
            return true;
        }
        for (long start = System.nanoTime(); System.nanoTime() - start < timeoutNanos; Thread.yield()) {
            if (tryLock()) {
                return true;
            }
        }
        return false;
    }

    void unlock() {
        // Pairs with the compare-and-set of the next thread to take the lock.
        held.setRelease(false);
    }
}
