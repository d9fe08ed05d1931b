package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.ObjectQueues;
import java.util.concurrent.BlockingQueue;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.JJJ_Result;

/**
 * Two threads each send a value of their own and then receive, over a ring of one cell. The results are what each got, with
 * 0 for nothing and 10 more if its own value was refused, and what is left.
 */
@Outcome(
        id = {"1, 2, 0"},
        expect = ACCEPTABLE,
        desc = "One after the other.")
@Outcome(
        id = {"1, 10, 0", "0, 11, 0", "10, 2, 0", "12, 0, 0"},
        expect = ACCEPTABLE,
        desc = "One found it full, and either got the other's value.")
@Outcome(expect = FORBIDDEN, desc = "A value was lost or doubled, or full or empty was not true.")
public class OneCell {
    private static final int REFUSED = 10;

    OneCell() {}

    /** The phase ring. */
    @JCStressTest
    @State
    public static class OfLongs extends OneCell {
        private final Ends ends = new Ends(LongQueues.mpmc(1));
        private final LongSender otherOut = ends.queue.sender();
        private final LongReceiver otherIn = ends.queue.receiver();

        public OfLongs() {}

        /** The empty calls take the queue's lock beforehand. */
        private static long exchange(LongSender out, LongReceiver in, long value) {
            long[] none = {};
            out.offer(none, 0, 0);
            in.poll(none, 0, 0);
            long result = (out.offer(value) ? 0 : REFUSED) + Ends.orZero(in.poll());
            out.detach();
            in.detach();
            return result;
        }

        @Actor
        public void first(JJJ_Result result) {
            result.r1 = exchange(ends.out, ends.in, 1);
        }

        @Actor
        public void second(JJJ_Result result) {
            result.r2 = exchange(otherOut, otherIn, 2);
        }

        @Arbiter
        public void afterwards(JJJ_Result result) {
            result.r3 = ends.drain();
        }
    }

    /** The stamped ring. */
    @JCStressTest
    @State
    public static class OfObjects extends OneCell {
        private final BlockingQueue<long[]> queue = ObjectQueues.mpmc(1);

        public OfObjects() {}

        private long exchange(long value) {
            return (queue.offer(new long[] {value}) ? 0 : REFUSED) + poll();
        }

        private long poll() {
            long[] element = queue.poll();
            return element == null ? 0 : element[0];
        }

        @Actor
        public void first(JJJ_Result result) {
            result.r1 = exchange(1);
        }

        @Actor
        public void second(JJJ_Result result) {
            result.r2 = exchange(2);
        }

        @Arbiter
        public void afterwards(JJJ_Result result) {
            result.r3 = poll();
        }
    }
}
