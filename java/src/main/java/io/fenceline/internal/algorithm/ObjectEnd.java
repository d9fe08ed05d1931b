package io.fenceline.internal.algorithm;

import org.jspecify.annotations.Nullable;

/** What the two ends of an {@link ObjectSpsc} share: the segment that the end stands in. */
abstract class ObjectEnd extends LookAhead {
    volatile ObjectSegment segment;

    /** Copies of the segment's, which save the hot path a load. */
    @Nullable
    Object[] slots;

    int mask;

    ObjectEnd(boolean sends, ObjectSegment first) {
        super(sends, first.capacity, first.start);
        segment = first;
        slots = first.slots;
        mask = first.mask;
    }

    final void enter(ObjectSegment next) {
        segment = next;
        slots = next.slots;
        mask = next.mask;
        setCapacity(next.capacity);
    }

    @Override
    final boolean isEmptyAt(long at) {
        return segment.get(at) == null;
    }
}
