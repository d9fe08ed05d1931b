package io.fenceline.internal.longs.common;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.Wait;
import io.fenceline.internal.binding.Jdk;

/**
 * Runs the calls of a tiny queue once. A call site allocates when it first runs, and on a full heap that must not fail
 * between moving a value and telling the caller.
 */
public final class Rehearsal {
    private static final int SIZE = 2;

    private static final int ROUNDS_ON_FFM = Jdk.CALLS_TO_SETTLE / (2 * SIZE) + 1;

    private Rehearsal() {}

    public static QueueSpec specFor(AlgorithmRow row, Shape shape) {
        int capacity = shape.bounded ? SIZE : QueueSpec.UNBOUNDED;
        int segmentSize = Math.min(row.segmentSize(), SIZE);
        return new QueueSpec(row, shape, capacity, segmentSize, row.cacheSize(), QueueSpec.NO_LIMIT, null, 0);
    }

    /** Uses up a queue that was made to that specification. */
    public static void run(BareQueue bare, QueueSpec spec, Engine engine) {
        boolean onFfm = engine == Engine.FFM;
        try (var queue = new EndpointQueue(bare, spec, Engine.JAVA, Wait.PARK)) {
            var out = (Sender) queue.sender();
            var in = (Receiver) queue.receiver();
            long[] values = new long[2 * SIZE];
            for (int round = 0; round < (onFfm ? ROUNDS_ON_FFM : 2); round++) {
                // On FFM a batch has handles of its own, which are linked and rehearsed when one is first sent.
                if (!onFfm) {
                    out.offer(values, 0, values.length);
                    in.poll(values, 0, values.length);
                }
                out.summon();
                in.summon();
                for (long value : values) {
                    out.offer(value);
                }
                while (in.poll() != LongQueue.EMPTY) {}
            }
            out.push(0);
            in.pop();
            out.close();
            in.poll();
        }
    }
}
