package io.fenceline.internal.longs.ring;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;

/** The bounded queue: one FastForward ring and nothing else. See {@link Ring}. */
public final class FastForward {
    private FastForward() {}

    public static BareQueue create(QueueSpec spec, Budget budget) {
        long[] slots = Ring.newSlots(spec.capacity());
        budget.add(Ring.bytes(spec.capacity()));
        var writer = new RingWriter(slots, spec.capacity(), spec.firstCount(), null);
        var reader = new RingReader(slots, spec.capacity(), spec.firstCount(), () -> false);
        return Ring.bare(spec, budget, writer, reader, () -> {});
    }
}
