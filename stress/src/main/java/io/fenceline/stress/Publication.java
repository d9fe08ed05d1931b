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

/** What the sender wrote before sending is visible after receiving. The results are the value and the payload. */
@Outcome(id = "0, 0", expect = ACCEPTABLE, desc = "Not there yet.")
@Outcome(id = "1, 42", expect = ACCEPTABLE, desc = "The value with its payload.")
@Outcome(expect = FORBIDDEN, desc = "The value came before its payload.")
public class Publication {
    /** Keeps the receiver looking while the sender is between its two stores. */
    private static final int POLLS = 32;

    private final Ends ends;
    private int payload;

    Publication(LongQueues.Builder builder) {
        ends = new Ends(builder);
    }

    final void send() {
        ends.claimSender();
        payload = 42;
        ends.out.offer(1);
        ends.out.detach();
    }

    final void receive(JJ_Result result) {
        ends.claimReceiver();
        // A compiler that is free to will use this load again below.
        int before = payload;
        long value = 0;
        for (int i = 0; i < POLLS && value == 0; i++) {
            value = ends.poll();
        }
        result.r2 = value == 0 ? 0 : payload | before;
        result.r1 = value;
        ends.in.detach();
    }

    final void close() {
        ends.queue.close();
    }

    /** FastForward, whose slots uSPSC and fan-in share. */
    @JCStressTest
    @State
    public static class ThroughARing extends Publication {
        public ThroughARing() {
            super(LongQueues.spsc(2));
        }

        @Actor
        public void sender() {
            send();
        }

        @Actor
        public void receiver(JJ_Result result) {
            receive(result);
        }

        @Arbiter
        public void afterwards(JJ_Result result) {
            close();
        }
    }

    /** LCRQ. */
    @JCStressTest
    @State
    public static class ThroughLcrq extends Publication {
        public ThroughLcrq() {
            super(LongQueues.unboundedMpmc().segmentSize(2));
        }

        @Actor
        public void sender() {
            send();
        }

        @Actor
        public void receiver(JJ_Result result) {
            receive(result);
        }

        @Arbiter
        public void afterwards(JJ_Result result) {
            close();
        }
    }
}
