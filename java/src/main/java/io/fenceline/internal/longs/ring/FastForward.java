package io.fenceline.internal.longs.ring;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Spsc;

/** The bounded queue: one FastForward ring and nothing else. See {@link Ring}. A chain of such rings builds on it. */
public class FastForward extends Spsc {
    private final RingWriter writer;
    private final RingReader reader;

    FastForward(QueueSpec spec, Budget budget, RingWriter writer, RingReader reader) {
        super(spec, budget, writer, reader);
        this.writer = writer;
        this.reader = reader;
    }

    public static BareQueue create(QueueSpec spec, Budget budget) {
        long[] slots = Ring.newSlots(spec.capacity());
        budget.add(Ring.bytes(spec.capacity()));
        var writer = new RingWriter(slots, spec.capacity(), spec.firstCount(), null);
        var reader = new RingReader(slots, spec.capacity(), spec.firstCount(), null);
        return new FastForward(spec, budget, writer, reader);
    }

    @Override
    protected final long backlog() {
        return reader.distanceTo(writer.place());
    }

    @Override
    public void free() {
        writer.slots = reader.slots = Ring.NO_SLOTS;
    }
}
