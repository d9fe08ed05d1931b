package io.fenceline.internal.wait;

import io.fenceline.internal.binding.ThreadPin;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;

/** Something that puts its thread to sleep. */
@FunctionalInterface
public interface Blocking {
    void run() throws InterruptedException;

    /** Lets the caller's fork-join pool, if it has one, run other tasks on a spare thread meanwhile. */
    static void cooperatively(Blocking sleep) throws InterruptedException {
        if (!Waiter.isInPool()) {
            sleep.run();
            return;
        }
        // The spare thread must not inherit a pin that a task has given this one.
        ThreadPin lifted = ThreadPin.lift();
        var blocker = new ForkJoinPool.ManagedBlocker() {
            @Override
            public boolean block() throws InterruptedException {
                if (lifted != null) {
                    lifted.resume();
                }
                sleep.run();
                return true;
            }

            @Override
            public boolean isReleasable() {
                return false;
            }
        };
        try {
            ForkJoinPool.managedBlock(blocker);
        } catch (RejectedExecutionException noSpareThread) {
            blocker.block();
        } finally {
            if (lifted != null) {
                lifted.resume();
            }
        }
    }

    /** Waits to the end, and leaves the thread interrupted if it was. The wait must be one that can be repeated. */
    static void uninterruptibly(Blocking wait) {
        boolean interrupted = false;
        while (true) {
            try {
                // A pool that is stopping interrupts every managed wait at once.
                if (interrupted) {
                    wait.run();
                } else {
                    cooperatively(wait);
                }
                break;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
