package io.fenceline.internal.algorithm;

import org.jspecify.annotations.Nullable;

/** The consumer's end of an {@link ObjectSpsc}. */
public final class ObjectReader extends ObjectEnd {
    ObjectReader(ObjectSegment first) {
        super(false, first);
    }

    public @Nullable Object pop() {
        long at = position;
        if (at == limit) {
            limit = at + readWindow();
        }
        int index = ObjectSegment.index(at, mask);
        @Nullable Object[] ring = slots;
        // Pairs with the producer's release store.
        Object element = (Object) ObjectSegment.SLOT.getAcquire(ring, index);
        if (element == null) {
            return popAfterMiss();
        }
        // Pairs with the acquire load in published.
        POSITION.setRelease((CursorFields) this, at + 1);
        // Keeps the clear after the new position, and the clears in order. Pairs with ObjectSegment.get.
        ObjectSegment.SLOT.setRelease(ring, index, (Object) null);
        return element;
    }

    private @Nullable Object popAfterMiss() {
        ObjectSegment drained = segment;
        ObjectSegment next = drained.next;
        if (next == null) {
            return null;
        }
        // Otherwise the producer filled this segment since the miss, and the link has made that visible.
        if (next.start == position) {
            enter(next);
            drained.next = drained;
        }
        return pop();
    }
}
