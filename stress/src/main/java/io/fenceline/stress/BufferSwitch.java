package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** uSPSC with buffers of one value. The results are the digits that the receiver got in the race, and those that were left. */
@JCStressTest
@Outcome(
        id = {"0, 123", "1, 23", "12, 3"},
        expect = ACCEPTABLE,
        desc = "All the values, in order.")
@Outcome(expect = FORBIDDEN, desc = "The receiver left a buffer that held a value.")
@State
public class BufferSwitch {
    private final Ends ends = new Ends(LongQueues.unboundedSpsc().segmentSize(1).cacheSize(1));

    /** Takes two buffers round first, so that the race is not against the allocator. */
    public BufferSwitch() {
        ends.out.offer(8);
        ends.out.offer(9);
        ends.poll();
        ends.poll();
        ends.out.detach();
        ends.in.detach();
    }

    @Actor
    public void sender() {
        ends.out.offer(1);
        ends.out.offer(2);
        ends.out.offer(3);
        ends.out.detach();
    }

    @Actor
    public void receiver(JJ_Result result) {
        long digits = 0;
        for (int polls = 0; polls < 64 && digits < 10; polls++) {
            long value = ends.poll();
            digits = value == 0 ? digits : 10 * digits + value;
        }
        result.r1 = digits;
        ends.in.detach();
    }

    @Arbiter
    public void afterwards(JJ_Result result) {
        result.r2 = ends.drain();
    }
}
