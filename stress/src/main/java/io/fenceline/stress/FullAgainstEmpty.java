package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.LL_Result;

/** A ring of two holds one value. The receiver polls twice while the sender offers twice. The results are their second calls. */
@JCStressTest
@Outcome(
        id = {"0, true", "2, true", "2, false"},
        expect = ACCEPTABLE,
        desc = "Some order of the calls gives this.")
@Outcome(expect = FORBIDDEN, desc = "It was found empty and full at once.")
@State
public class FullAgainstEmpty {
    private final Ends ends = new Ends(LongQueues.mpsc(2));

    public FullAgainstEmpty() {
        ends.out.offer(1);
        ends.out.detach();
    }

    @Actor
    public void receiver(LL_Result result) {
        ends.poll();
        result.r1 = ends.poll();
        ends.in.detach();
    }

    @Actor
    public void sender(LL_Result result) {
        ends.out.offer(2);
        result.r2 = ends.out.offer(3);
        ends.out.detach();
    }

    @Arbiter
    public void afterwards(LL_Result result) {
        ends.queue.close();
    }
}
