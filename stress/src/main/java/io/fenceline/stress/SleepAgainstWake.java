package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** The value is sent around the moment at which the receiver stops spinning and goes to sleep. */
@JCStressTest
@Outcome(id = "1", expect = ACCEPTABLE, desc = "The receiver got the value.")
@Outcome(expect = FORBIDDEN, desc = "The receiver slept through it.")
@State
public class SleepAgainstWake {
    /** A receiver spins for 20 microseconds. */
    private final long delayNanos = ThreadLocalRandom.current().nextLong(15_000, 30_000);

    private final Ends ends = new Ends(LongQueues.spsc(1));

    public SleepAgainstWake() {}

    @Actor
    public void sender() {
        ends.claimSender();
        for (long start = System.nanoTime(); System.nanoTime() - start < delayNanos; ) {
            Thread.onSpinWait();
        }
        ends.out.offer(1);
        ends.out.detach();
    }

    @Actor
    public void receiver(L_Result result) {
        try {
            result.r1 = Ends.orZero(ends.in.poll(20, TimeUnit.SECONDS));
        } catch (InterruptedException e) {
            result.r1 = e;
        }
        ends.in.detach();
    }

    @Arbiter
    public void afterwards(L_Result result) {
        ends.queue.close();
    }
}
