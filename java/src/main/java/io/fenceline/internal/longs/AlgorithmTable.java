package io.fenceline.internal.longs;

import io.fenceline.Algorithm;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Rehearsal;
import io.fenceline.internal.longs.fanin.FanIn;
import io.fenceline.internal.longs.lcrq.LcrqQueue;
import io.fenceline.internal.longs.linked.Dspsc;
import io.fenceline.internal.longs.linked.Vyukov;
import io.fenceline.internal.longs.ring.FastForward;
import io.fenceline.internal.longs.ring.Lamport;
import io.fenceline.internal.longs.ring.Uspsc;

/** The way into the Java engine. */
public final class AlgorithmTable {
    static {
        for (Algorithm algorithm : Algorithm.values()) {
            Rehearsal.of(AlgorithmTable::create, algorithm, false);
        }
        Rehearsal.of(AlgorithmTable::create, Algorithm.USPSC, true);
    }

    private AlgorithmTable() {}

    public static BareQueue create(QueueSpec spec) {
        var budget = new Budget(spec.maxBytes());
        return spec.fanIn() ? new FanIn(budget, share -> create(spec, share)) : create(spec, budget);
    }

    private static BareQueue create(QueueSpec spec, Budget budget) {
        return switch (spec.algorithm()) {
            case FAST_FORWARD -> FastForward.create(spec, budget);
            case USPSC -> Uspsc.create(spec, budget);
            case LAMPORT -> Lamport.create(spec, budget);
            case DSPSC -> Dspsc.create(spec, budget);
            case VYUKOV -> Vyukov.create(spec, budget);
            case LCRQ, LCRQ_H -> new LcrqQueue(spec, budget);
        };
    }
}
