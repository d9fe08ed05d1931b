package io.fenceline.stress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import io.fenceline.event.EventRing;
import io.fenceline.event.EventSender;
import java.util.concurrent.CountDownLatch;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;

/**
 * Publishing, and the order of handlers. A ring has threads of its own, so each trial is a whole short stream of events with
 * plain fields, through a handler, a pair of workers and a last handler, while the JIT reorders what it may. Each checks that it
 * sees all that was written before it, and its failure reaches the close.
 */
@Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "Every handler saw all that came before it.")
@Outcome(expect = FORBIDDEN, desc = "An event came before its contents, or before an earlier handler had finished it.")
public class EventOrder {
    private static final int EVENTS = 3000;

    static final class Event {
        long sent;
        long handled;
        long worked;
    }

    private final EventRing<Event> ring;
    private long seen;

    EventOrder(EventRing.Builder<Event> builder) {
        ring = builder.handler("first", (event, _, _) -> event.handled = require(event.sent, event.handled))
                .workers("second", 2, (event, _, _) -> event.worked = require(event.handled, event.worked))
                .after("first")
                .handler("last", (event, _, _) -> seen += event.worked == event.sent ? 1 : 0)
                .after("second")
                .unpinned()
                .start();
    }

    /** What came before has been written anew since this slot's last lap. */
    private static long require(long before, long own) {
        if (before == own) {
            throw new AssertionError("An event came early");
        }
        return before;
    }

    final void send(int first, int step) throws InterruptedException {
        try (EventSender<Event> out = ring.sender()) {
            for (int number = first; number <= EVENTS; number += step) {
                out.claim().sent = number;
                out.commit();
            }
        }
    }

    final void close() {
        ring.close();
        if (seen != EVENTS) {
            throw new AssertionError("The last handler saw " + seen + " finished events");
        }
    }

    /** The signal has nothing to add. */
    @JCStressTest(Mode.Termination)
    @State
    public static class OneSender extends EventOrder {
        public OneSender() {
            super(EventRing.builder(Event::new, 50));
        }

        @Actor
        public void sender() throws InterruptedException {
            try {
                send(1, 1);
            } finally {
                close();
            }
        }

        @Signal
        public void nothing() {}
    }

    /** The signal's thread is the second sender. */
    @JCStressTest(Mode.Termination)
    @State
    public static class TwoSenders extends EventOrder {
        private final CountDownLatch otherHasSent = new CountDownLatch(1);

        public TwoSenders() {
            super(EventRing.builder(Event::new, 50).manySenders());
        }

        @Actor
        public void sender() throws InterruptedException {
            try {
                send(1, 2);
                otherHasSent.await();
            } finally {
                close();
            }
        }

        @Signal
        public void other() throws InterruptedException {
            try {
                send(2, 2);
            } finally {
                otherHasSent.countDown();
            }
        }
    }
}
