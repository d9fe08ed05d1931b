package io.fenceline.internal.objects.mpmc;

import static io.fenceline.internal.objects.mpmc.MpmcSegment.RESERVED;
import static io.fenceline.internal.objects.mpmc.MpmcSegment.TAKEN;

import io.fenceline.internal.base.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A queue of references from many threads to many: Michael and Scott's list, with a run of cells in each node.
 *
 * <p>A push swaps the first null cell for its element, and a pop swaps the first element for {@code TAKEN}. Each takes
 * effect at that one compare-and-set, and fails only if another call's succeeded, so the queue is linearizable and
 * lock-free. The filled cells have no gaps, so a pop that comes to a null cell has found the queue empty.
 *
 * <p>There are no shared counters: a call scans from a hint that lags by about a cache line, so it usually moves just one
 * line between cores. Unlike LCRQ's tickets, cells can also be peeked at and removed from the middle; see {@link
 * MpmcWalk}.
 */
public final class ObjectMpmc {
    /** 4 KiB of compressed references: rare enough to allocate, short enough to scan. */
    private static final int SEGMENT_LENGTH = 1024;

    private static final VarHandle HEAD = VarHandles.field(MethodHandles.lookup(), "head", MpmcSegment.class);
    private static final VarHandle TAIL = VarHandles.field(MethodHandles.lookup(), "tail", MpmcSegment.class);

    /** Every segment before it is wholly taken. */
    volatile MpmcSegment head;

    /** A hint: the last segment, or one before it. */
    private volatile MpmcSegment tail;

    /** From this position on, cells have been taken only in order. */
    private final AtomicLong gapsEnd = new AtomicLong();

    public ObjectMpmc() {
        this(SEGMENT_LENGTH);
    }

    ObjectMpmc(int segmentLength) {
        head = new MpmcSegment(0, segmentLength);
        tail = head;
    }

    public void push(Object element) {
        while (true) {
            MpmcSegment segment = tail;
            int hint = segment.filled;
            for (int index = hint; (index = segment.firstFree(index)) < segment.length(); index++) {
                if (segment.replace(index, null, element)) {
                    segment.noteFilled(hint, index + 1);
                    return;
                }
            }
            extend(segment);
        }
    }

    private void extend(MpmcSegment full) {
        if (full.next == null) {
            full.link(null, new MpmcSegment(full.start + full.length(), full.length()));
        }
        TAIL.compareAndSet(this, full, after(full));
    }

    public @Nullable Object pop() {
        MpmcSegment segment = head;
        do {
            int hint = segment.drained;
            for (int index = hint; index < segment.length(); ) {
                Object cell = segment.get(index);
                if (cell == TAKEN) {
                    index++;
                } else if (cell == null) {
                    segment.noteDrained(hint, index);
                    return null;
                } else if (cell == RESERVED) {
                    return popBehindReserved();
                } else if (segment.replace(index, cell, TAKEN)) {
                    segment.noteDrained(hint, index + 1);
                    return cell;
                }
            }
            segment = leave(segment);
        } while (segment != null);
        return null;
    }

    private @Nullable Object popBehindReserved() {
        MpmcWalk walk = walk();
        for (Object element; (element = walk.next()) != null; ) {
            if (walk.take(element)) {
                return element;
            }
        }
        return null;
    }

    public @Nullable Object peek() {
        return walk().next();
    }

    /** Over all the elements, those that arrive meanwhile included. */
    public MpmcWalk walk() {
        return new MpmcWalk(this, Long.MAX_VALUE);
    }

    /** Over the elements that are here now, so that it ends however fast others arrive. */
    public MpmcWalk walkPresent() {
        return new MpmcWalk(this, end());
    }

    /** Takes constant time, unless inner elements have been removed: then it takes a step for each segment. */
    public long size() {
        long end = end();
        var walk = new MpmcWalk(this, end);
        if (walk.next() == null) {
            return 0;
        }
        return walk.position() >= gapsEnd.get() ? end - walk.position() : walk.countFromHere();
    }

    /** The position of the first null cell. */
    private long end() {
        MpmcSegment segment = tail;
        for (MpmcSegment next; (next = after(segment)) != null; ) {
            segment = next;
        }
        return segment.start + segment.firstFree(segment.filled);
    }

    /** Must come before a cell is taken out of turn. */
    void noteGap(long position) {
        if (position >= gapsEnd.get()) {
            gapsEnd.accumulateAndGet(position + 1, Math::max);
        }
    }

    /** The next segment that may hold anything. */
    @Nullable
    MpmcSegment after(MpmcSegment segment) {
        MpmcSegment next = segment.next;
        return next == segment ? head : next;
    }

    /** Moves the head off a segment, given that it and all before it are taken. Null if it is the last. */
    @Nullable
    MpmcSegment leave(MpmcSegment drained) {
        MpmcSegment next = after(drained);
        if (next != null && HEAD.compareAndSet(this, drained, next)) {
            // A dead segment in the old generation would otherwise keep all later ones alive.
            drained.next = drained;
        }
        return next;
    }
}
