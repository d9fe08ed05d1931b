package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/** The value is sent once the receiver sleeps with no timer, from which only the sender's signal brings it back. */
@JCStressTest(Mode.Termination)
@Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "The receiver was woken.")
@Outcome(expect = FORBIDDEN, desc = "The signal was lost.")
@State
public class WakeFromDeepSleep {
    private final Ends ends = new Ends(LongQueues.spsc(1));
    private volatile @Nullable Thread sleeper;

    public WakeFromDeepSleep() {}

    @Actor
    public void receiver() throws InterruptedException {
        sleeper = Thread.currentThread();
        ends.in.take();
    }

    @Signal
    public void sender() throws InterruptedException {
        for (Thread thread; (thread = sleeper) == null || thread.getState() != Thread.State.WAITING; ) {
            Thread.sleep(1);
        }
        ends.out.offer(1);
    }
}
