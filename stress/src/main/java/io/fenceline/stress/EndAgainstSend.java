package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;

/** The sender sends and closes while the receiver asks whether the stream is over, and then polls. */
@JCStressTest
@Outcome(
        id = {"0, 1, 0", "0, 0, 1"},
        expect = ACCEPTABLE,
        desc = "Not over while the value is to come.")
@Outcome(expect = FORBIDDEN, desc = "The end overtook the value, or the value was lost.")
@State
public class EndAgainstSend {
    private final Ends ends =
            new Ends(LongQueues.unboundedFanIn().segmentSize(2).cacheSize(0));

    public EndAgainstSend() {}

    @Actor
    public void sender() {
        ends.out.offer(1);
        ends.out.close();
    }

    @Actor
    public void receiver(JJJ_Result result) {
        result.r1 = ends.in.isFinished() ? 1 : 0;
        result.r2 = ends.poll();
        ends.in.detach();
    }

    @Arbiter
    public void afterwards(JJJ_Result result) {
        result.r3 = ends.drain();
    }
}
