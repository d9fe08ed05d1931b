package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import io.fenceline.LongSender;
import io.fenceline.QueueClosedException;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJ_Result;

/** The queue is closed while a sender makes it grow. The results are the offers that succeeded, and the bytes left. */
@JCStressTest
@Outcome(id = "[0-3], 0", expect = ACCEPTABLE, desc = "The sender was stopped or had finished, and the memory is back.")
@Outcome(expect = FORBIDDEN, desc = "An offer succeeded after the close, or memory was kept.")
@State
public class AbortAgainstSend {
    private static final long SENT_AFTER_CLOSE = -1;

    private final Ends ends = new Ends(LongQueues.unboundedSpsc().segmentSize(1).cacheSize(0));
    private volatile boolean closed;

    public AbortAgainstSend() {}

    @Actor
    public void sender(JJ_Result result) {
        long sent = 0;
        try (LongSender out = ends.out) {
            while (sent >= 0 && sent < 3) {
                boolean wasClosed = closed;
                out.offer(1);
                sent = wasClosed ? SENT_AFTER_CLOSE : sent + 1;
            }
            result.r1 = sent;
        } catch (QueueClosedException stopped) {
            result.r1 = sent;
        }
    }

    @Actor
    public void closer() {
        ends.queue.close();
        closed = true;
    }

    @Arbiter
    public void afterwards(JJ_Result result) {
        result.r2 = ends.queue.footprint();
    }
}
