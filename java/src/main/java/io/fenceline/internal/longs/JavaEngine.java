package io.fenceline.internal.longs;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Rehearsal;
import io.fenceline.internal.longs.fanin.FanIn;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;

/** Makes the queues that run in Java. */
final class JavaEngine {
    /** Each algorithm and shape is rehearsed before its first use. */
    private static final Set<List<Object>> REHEARSED = ConcurrentHashMap.newKeySet();

    private JavaEngine() {}

    static BareQueue create(QueueSpec spec) {
        List<Object> kind = List.of(spec.row().algorithm(), spec.shape());
        if (!REHEARSED.contains(kind)) {
            Rehearsal.of(JavaEngine::make, spec.row(), spec.shape());
            REHEARSED.add(kind);
        }
        return make(spec);
    }

    private static BareQueue make(QueueSpec spec) {
        var budget = new Budget(spec.maxBytes());
        BiFunction<QueueSpec, Budget, BareQueue> constructor = spec.row().onJava();
        return spec.shape().fanIn
                ? new FanIn(budget, share -> constructor.apply(spec, share))
                : constructor.apply(spec, budget);
    }
}
