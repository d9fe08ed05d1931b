package io.fenceline.bench.probe;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.List;

/** Gives the library's shared code a profile with many kinds of queue in it, as a large program would. */
final class OtherKinds {
    private static final int VALUES = 100_000;

    private OtherKinds() {}

    static void exercise() throws InterruptedException {
        for (Engine engine : Engine.values()) {
            for (LongQueues.Builder kind : List.of(
                    LongQueues.spsc(64),
                    LongQueues.unboundedSpsc(),
                    LongQueues.fanIn(64),
                    LongQueues.unboundedMpmc())) {
                try (LongQueue queue = kind.engine(engine).build()) {
                    LongSender out = queue.sender();
                    LongReceiver in = queue.receiver();
                    for (long value = 0; value < VALUES; value++) {
                        out.put(value);
                        Transfer.check(in.take() == value);
                    }
                }
            }
        }
    }
}
