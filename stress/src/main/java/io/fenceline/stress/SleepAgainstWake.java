package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import io.fenceline.internal.wait.EventCount;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/**
 * The value is sent around the moment at which the receiver stops spinning and goes to sleep. Its first sleeps are timed, so
 * it would find the value even with no wake-up. So the sender also looks: a receiver that was parked before the offer
 * must be off the stack of sleepers after it.
 */
@JCStressTest
@Outcome(id = "1, awake", expect = ACCEPTABLE, desc = "The receiver was not asleep.")
@Outcome(id = "1, woken", expect = ACCEPTABLE, desc = "The receiver was asleep, and the offer woke it.")
@Outcome(expect = FORBIDDEN, desc = "The value or the wake-up was lost.")
@State
public class SleepAgainstWake {
    /** A receiver spins for 20 microseconds. */
    private final long delayNanos = ThreadLocalRandom.current().nextLong(15_000, 60_000);

    private final Ends ends = new Ends(LongQueues.spsc(1));
    private volatile @Nullable Thread waiting;

    public SleepAgainstWake() {}

    @Actor
    public void sender(LL_Result result) {
        ends.claimSender();
        for (long start = System.nanoTime(); System.nanoTime() - start < delayNanos; ) {
            Thread.onSpinWait();
        }
        Thread receiver = waiting;
        Object blocker = receiver == null ? null : LockSupport.getBlocker(receiver);
        ends.out.offer(1);
        result.r2 = blocker instanceof EventCount sleepers ? sleepers.hasSleepers() ? "left asleep" : "woken" : "awake";
        ends.out.detach();
    }

    @Actor
    public void receiver(LL_Result result) {
        waiting = Thread.currentThread();
        try {
            result.r1 = Ends.orZero(ends.in.poll(20, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            result.r1 = e;
        }
        ends.in.detach();
    }

    @Arbiter
    public void afterwards(LL_Result result) {
        ends.queue.close();
    }
}
