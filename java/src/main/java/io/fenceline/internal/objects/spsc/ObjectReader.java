package io.fenceline.internal.objects.spsc;

import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The consumer's end of an {@link ObjectSpsc}. */
final class ObjectReader extends ObjectEndpoint {
    ObjectReader(SpscSegment first) {
        super(first);
    }

    @Nullable
    Object pop() {
        if (position >= limit) {
            openWindow();
        }
        long at = position;
        int index = SpscSegment.PADDING + ((int) at & mask);
        @Nullable Object[] ring = slots;
        // Pairs with the producer's release store.
        Object element = (Object) SpscSegment.SLOT.getAcquire(ring, index);
        if (element == null) {
            return segment.next == null ? null : popAfterMiss();
        }
        // Pairs with the acquire load in published.
        POSITION.setRelease(this, at + 1);
        // Keeps the clear after the new position, and the clears in order. Pairs with SpscSegment.get.
        // A plain store of null needs no check of the array's type.
        VarHandle.releaseFence();
        ring[index] = null;
        if ((boolean) SUMMONED.getOpaque(this)) {
            answer();
        }
        return element;
    }

    @Override
    public boolean isReady(int count) {
        return segment.get(position + count - 1) != null;
    }

    private void openWindow() {
        limit = position + lookAhead.readWindow(this, moved(), true);
    }

    private @Nullable Object popAfterMiss() {
        SpscSegment drained = segment;
        SpscSegment next = Objects.requireNonNull(drained.next);
        // Otherwise the producer filled this segment since the miss, and the link has made that visible.
        if (next.start == position) {
            enter(next);
            drained.next = drained;
        }
        return pop();
    }
}
