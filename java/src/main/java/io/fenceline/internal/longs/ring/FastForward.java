package io.fenceline.internal.longs.ring;

import io.fenceline.internal.longs.core.Budget;
import io.fenceline.internal.longs.core.Core;
import io.fenceline.internal.longs.core.QueueSpec;

/** The bounded queue: one FastForward ring and nothing else. See {@link Ring}. */
public final class FastForward {
    private FastForward() {}

    public static Core create(QueueSpec spec, Budget budget) {
        long[] slots = Ring.newSlots(spec.capacity());
        budget.add(Ring.bytes(spec.capacity()));
        var writer = new RingWriter(slots, spec.capacity(), spec.firstCount(), null);
        var reader = new RingReader(slots, spec.capacity(), spec.firstCount(), () -> false);
        return Ring.core(spec, budget, writer, reader, () -> {});
    }
}
