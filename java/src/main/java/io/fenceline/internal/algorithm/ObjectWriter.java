package io.fenceline.internal.algorithm;

/** The producer's end of an {@link ObjectSpsc}. */
public final class ObjectWriter extends ObjectEnd {
    /** Segments double up to this size, 256 KiB, which is all that a drained queue keeps and is below G1's humongous. */
    private static final int MAX_SEGMENT = 1 << 16;

    private final boolean grows;

    ObjectWriter(ObjectSegment first, boolean grows) {
        super(true, first);
        this.grows = grows;
    }

    public boolean push(Object element) {
        long at = position;
        if (at == limit && !openWindow()) {
            return false;
        }
        // The element's fields must be visible before its slot is. Pairs with the consumer's acquire load.
        // The index is spelled out for the reason given at POSITION.
        ObjectSegment.SLOT.setRelease(slots, ObjectSegment.PADDING + ((int) at & mask), element);
        // Pairs with the acquire load in published.
        POSITION.setRelease((CursorFields) this, at + 1);
        return true;
    }

    private boolean openWindow() {
        int distance = writeWindow();
        if (distance == 0 && grows) {
            ObjectSegment full = segment;
            var next = new ObjectSegment(Math.min(2 * full.capacity, MAX_SEGMENT), position);
            full.next = next;
            enter(next);
            distance = lookAhead();
        }
        limit = position + distance;
        return distance > 0;
    }
}
