package io.fenceline.internal.objects.spsc;

import io.fenceline.internal.base.LookAhead;
import java.lang.ref.WeakReference;

/**
 * The producer's end of an {@link ObjectSpsc}.
 *
 * <p>It keeps its ring young. G1 follows each store of a new object into an old array with a fence and work for another
 * thread, which costs several times the hand-over. So after each collection the producer moves on to a new segment, and the
 * consumer follows as it would in a chain. A program that never collects never pays for that.
 */
final class ObjectWriter extends ObjectEndpoint {
    /**
     * Segments double up to this size, 256 KiB, which is all that a drained queue keeps. G1 would put a larger one straight
     * into the old generation, so a bounded ring that is larger is never replaced.
     */
    private static final int MAX_SEGMENT = 1 << 16;

    private static final WeakReference<Object> FOREVER_YOUNG = new WeakReference<>(ObjectWriter.class);

    private final ObjectReader reader;

    /** 0 if there is none. */
    private final int bound;

    /** Cleared by the first collection since the segment was made. */
    private WeakReference<Object> youth = newYouth();

    ObjectWriter(SpscSegment first, boolean bounded, ObjectReader reader) {
        super(first);
        this.reader = reader;
        this.bound = bounded ? first.capacity : 0;
    }

    boolean push(Object element) {
        if (position >= limit) {
            // In this segment, the slot of the element that must leave first can hold no other.
            if (bound != 0
                    && (Object) SpscSegment.SLOT.getOpaque(
                                    slots, SpscSegment.PADDING + ((int) (position - bound) & mask))
                            != null) {
                return false;
            }
            if (!openWindow()) {
                return false;
            }
        }
        long at = position;
        // The element's fields must be visible before its slot is. Pairs with the consumer's acquire load.
        SpscSegment.SLOT.setRelease(slots, SpscSegment.PADDING + ((int) at & mask), element);
        // Pairs with the acquire load in published.
        POSITION.setRelease(this, at + 1);
        if ((boolean) SUMMONED.getOpaque(this)) {
            answer();
        }
        return true;
    }

    @Override
    public boolean isReady(int count) {
        SpscSegment own = segment;
        long mustLeave = position + count - 1 - own.capacity;
        // An element in an earlier segment counts against the bound too.
        return mustLeave >= own.start ? own.get(mustLeave) == null : bound == 0 || reader.published() > mustLeave;
    }

    /** Leaves the present segment for a new one. */
    void moveOn(int capacity) {
        WeakReference<Object> fresh = newYouth();
        var next = new SpscSegment(capacity, position);
        youth = fresh;
        segment.next = next;
        enter(next);
        limit = position;
    }

    private static WeakReference<Object> newYouth() {
        return new WeakReference<>(new Object());
    }

    private boolean openWindow() {
        int distance = lookAhead.writeWindow(this, moved(), true);
        if (distance == 0 && bound == 0) {
            moveOn(Math.min(2 * segment.capacity, MAX_SEGMENT));
            distance = Math.min(segment.capacity, LookAhead.MAX_REACH);
        } else if (distance > 0 && isWorthRenewing()) {
            renew();
        }
        limit = position + distance;
        return distance > 0;
    }

    /** Not while the consumer is in an earlier ring, or a full queue would come to hold a ring for every collection. */
    private boolean isWorthRenewing() {
        return youth.refersTo(null) && segment.capacity <= MAX_SEGMENT && reader.segment == segment;
    }

    private void renew() {
        try {
            moveOn(segment.capacity);
        } catch (OutOfMemoryError e) {
            // The old ring will do. Each further try would cost a full collection, so there is none.
            youth = FOREVER_YOUNG;
        }
    }
}
