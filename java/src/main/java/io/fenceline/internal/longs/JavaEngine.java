package io.fenceline.internal.longs;

import io.fenceline.Engine;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Rehearsal;
import io.fenceline.internal.longs.fanin.FanIn;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Makes the queues that run in Java. */
final class JavaEngine {
    /** Each algorithm and shape is rehearsed before its first use. */
    private static final Set<List<Object>> REHEARSED = ConcurrentHashMap.newKeySet();

    private JavaEngine() {}

    static BareQueue create(QueueSpec spec) {
        List<Object> kind = List.of(spec.row().algorithm(), spec.shape());
        if (!REHEARSED.contains(kind)) {
            QueueSpec tiny = Rehearsal.specFor(spec.row(), spec.shape());
            Rehearsal.run(make(tiny), tiny, Engine.JAVA);
            REHEARSED.add(kind);
        }
        return make(spec);
    }

    private static BareQueue make(QueueSpec spec) {
        var budget = new Budget(spec.maxBytes());
        if (!spec.shape().fanIn) {
            return AlgorithmTable.onJava(spec, budget);
        }
        return new FanIn(budget, new Function<>() {
            @Override
            public BareQueue apply(Budget share) {
                return AlgorithmTable.onJava(spec, share);
            }
        });
    }
}
