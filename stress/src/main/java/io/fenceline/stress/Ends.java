package io.fenceline.stress;

import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;

/** A queue with its two endpoints. In results, 0 stands for "nothing". */
final class Ends {
    private static final long[] NO_VALUES = {};

    final LongQueue queue;
    final LongSender out;
    final LongReceiver in;

    Ends(LongQueues.Builder builder) {
        queue = builder.build();
        out = queue.sender();
        in = queue.receiver();
    }

    /** An endpoint's first call takes the queue's lock, which must not be what orders the calls under test. */
    void claimSender() {
        out.offer(NO_VALUES, 0, 0);
    }

    void claimReceiver() {
        in.poll(NO_VALUES, 0, 0);
    }

    long poll() {
        return orZero(in.poll());
    }

    static long orZero(long value) {
        return value == LongQueue.EMPTY ? 0 : value;
    }

    /** The values that are left, as the digits of a number. Closes the queue. */
    long drain() {
        long digits = 0;
        for (long value; (value = poll()) != 0; ) {
            digits = 10 * digits + value;
        }
        queue.close();
        return digits;
    }
}
