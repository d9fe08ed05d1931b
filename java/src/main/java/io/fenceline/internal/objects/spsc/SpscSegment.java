package io.fenceline.internal.objects.spsc;

import io.fenceline.internal.base.LookAhead;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One ring of an {@link ObjectSpsc}. A null slot is empty. */
final class SpscSegment {
    static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Object[].class);

    /** Unused slots at both ends of the array: 128 bytes even of compressed references. */
    static final int PADDING = 32;

    final @Nullable Object[] slots;
    final int capacity;
    final int mask;

    /** The position of its first element. It holds every position up to the start of the next. */
    final long start;

    /** Set by the producer as it leaves. The consumer then links the segment to itself, so that it keeps no other alive. */
    volatile @Nullable SpscSegment next;

    SpscSegment(int capacity, long start) {
        // With one slot, an element that is being taken would look like the next.
        int slotCount = LookAhead.slotCount(Math.max(capacity, 2));
        this.slots = new Object[slotCount + 2 * PADDING];
        this.capacity = capacity;
        this.mask = slotCount - 1;
        this.start = start;
    }

    static int index(long at, int mask) {
        return PADDING + ((int) at & mask);
    }

    /** Pairs with the release stores that fill and clear the slot. */
    @Nullable
    Object get(long at) {
        return (Object) SLOT.getAcquire(slots, index(at, mask));
    }

    /** Pairs with {@link #get}. */
    void set(long at, Object element) {
        SLOT.setRelease(slots, index(at, mask), element);
    }
}
