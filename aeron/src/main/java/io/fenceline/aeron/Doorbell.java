package io.fenceline.aeron;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.QueueClosedException;
import java.util.concurrent.TimeUnit;

/**
 * Who owns a remote endpoint, and where its owner sleeps. It is a local queue with room for one value. The user has one end and
 * the courier the other, so a remote endpoint's roles, interrupts, pools and aborts are a local one's, by the same code. A sender
 * sleeps until there is room, and a receiver until there is a value.
 */
final class Doorbell {
    private static final long[] NOTHING = {};

    private final LongQueue queue = LongQueues.spsc(1).engine(Engine.JAVA).build();
    private final LongSender out = queue.sender();
    private final LongReceiver in = queue.receiver();
    private final boolean ofSender;

    Doorbell(boolean ofSender) {
        this.ofSender = ofSender;
    }

    /** Throws unless the calling thread may use the endpoint. */
    void admit() {
        if (ofSender) {
            out.offer(NOTHING, 0, 0);
        } else {
            in.isFinished();
        }
    }

    /** It may also return for a ring that came before the call. */
    void await(long nanos) throws InterruptedException {
        if (ofSender) {
            out.offer(0, nanos, TimeUnit.NANOSECONDS);
        } else {
            in.poll(nanos, TimeUnit.NANOSECONDS);
        }
    }

    /** For the courier alone. */
    void ring() {
        try {
            if (ofSender) {
                in.poll();
            } else {
                out.offer(0);
            }
        } catch (QueueClosedException nobodyToWake) {
            // The endpoint has been closed or aborted.
        }
    }

    void detach() {
        if (ofSender) {
            out.detach();
        } else {
            in.detach();
        }
    }

    void close() {
        if (ofSender) {
            out.close();
        } else {
            in.close();
        }
    }

    void abort() {
        queue.close();
    }
}
