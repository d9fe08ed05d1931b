package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.ObjectQueues;
import java.util.concurrent.BlockingQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** The only consumer polls after an offer of its own, while another producer may be halfway through an earlier one. */
@JCStressTest
@Outcome(
        id = {"1", "2"},
        expect = ACCEPTABLE,
        desc = "It got the older element.")
@Outcome(expect = FORBIDDEN, desc = "It found the queue empty with its own element in it.")
@State
public class EmptyAfterOffer {
    private final BlockingQueue<Integer> queue = ObjectQueues.mpmc(2);

    public EmptyAfterOffer() {}

    @Actor
    public void other() {
        queue.add(1);
    }

    @Actor
    public void consumer(I_Result result) {
        queue.add(2);
        Integer element = queue.poll();
        result.r1 = element == null ? 0 : element;
    }
}
