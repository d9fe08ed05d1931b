package io.fenceline.internal.objects.mpmc;

import static io.fenceline.internal.objects.mpmc.MpmcSegment.RESERVED;
import static io.fenceline.internal.objects.mpmc.MpmcSegment.TAKEN;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's pass over the elements of a {@link ObjectMpmc}, in order. It unlinks the wholly taken segments that it
 * crosses, so that removals behind an element that stays cannot grow the list without end.
 */
public final class MpmcWalk {
    private final ObjectMpmc list;
    private final long end;
    private MpmcSegment segment;

    /** The cell that {@link #next} last returned. */
    private int index;

    /** The last segment in which a cell was passed and not seen taken. While it is null, this walk is at the front. */
    private @Nullable MpmcSegment kept;

    /** Whether the cell at the index is one that this walk has returned and has not taken. */
    private boolean standsOnElement;

    MpmcWalk(ObjectMpmc list, long end) {
        this.list = list;
        this.end = end;
        this.segment = list.head;
        this.index = segment.drained - 1;
    }

    /** A walk that stands on the same element, and can take it after this one has gone on. */
    public MpmcWalk mark() {
        var mark = new MpmcWalk(list, end);
        mark.segment = segment;
        mark.index = index;
        mark.kept = kept;
        return mark;
    }

    /** The next element, or null at the end. One that a drain holds counts as gone. */
    public @Nullable Object next() {
        if (standsOnElement) {
            standsOnElement = false;
            kept = segment;
        }
        while (true) {
            index = segment.firstNotTaken(index + 1);
            if (kept == null) {
                segment.noteDrained(segment.drained, index);
            }
            if (index == segment.length()) {
                if (!cross()) {
                    return null;
                }
                continue;
            }
            Object cell = position() < end ? segment.get(index) : null;
            if (cell == RESERVED) {
                kept = segment;
            } else if (cell != TAKEN) {
                standsOnElement = true;
                return cell;
            }
        }
    }

    /** Takes the element that {@link #next} returned, unless another thread has. */
    public boolean take(Object element) {
        return claim(element, TAKEN);
    }

    /** The same, but gives the element to a target, and keeps it in its place if the target throws. */
    public boolean handOver(Object element, Consumer<Object> target) {
        if (!claim(element, RESERVED)) {
            return false;
        }
        Object outcome = element;
        try {
            target.accept(element);
            outcome = TAKEN;
            standsOnElement = false;
            return true;
        } finally {
            if (outcome != TAKEN && kept != null) {
                segment.gaps.decrementAndGet();
            }
            segment.replace(index, RESERVED, outcome);
        }
    }

    /** How many elements there are from the one that {@link #next} returned, which must be the first, to the end. */
    long countFromHere() {
        long count = segment.count(index, segment.length());
        for (MpmcSegment later = list.after(segment); later != null && later.start < end; later = list.after(later)) {
            count += Math.max(Math.min(end - later.start, later.length()) - later.gaps.get(), 0);
        }
        return count;
    }

    long position() {
        return segment.start + index;
    }

    private boolean claim(Object element, Object marker) {
        if (kept != null) {
            list.noteGap(position());
        }
        boolean claimed = segment.replace(index, element, marker);
        if (claimed && kept != null) {
            segment.gaps.incrementAndGet();
        }
        standsOnElement = segment.get(index) != TAKEN;
        return claimed;
    }

    private boolean cross() {
        MpmcSegment next = kept == null ? list.leave(segment) : list.after(segment);
        if (next == null) {
            return false;
        }
        if (kept != null && kept != segment) {
            // A link only ever skips taken cells, so a race between two of these can at worst leave a dead segment in.
            kept.link(segment, next);
        }
        segment = next;
        index = next.drained - 1;
        return true;
    }
}
