package io.fenceline.internal.objects.bounded;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.Spacing;
import io.fenceline.internal.wait.BackOff;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * A bounded ring of references for many threads, after Vyukov's, with crossbeam's true "full" and "empty".
 *
 * <p>A call takes a position by a swap on its side's counter, which is when it takes effect, and then uses that position's
 * cell. The cell's stamp says who may: it equals the position when the cell is free for it, and is one more when the cell is
 * filled. A thread that meets a cell in use waits, unless the other counter shows the ring to be full or empty. So it is
 * linearizable but not lock-free. Positions have 63 bits and do not wrap in centuries.
 *
 * <p>The head's sign bit freezes it. Whoever holds this object's monitor may set it, to have the elements to itself; see
 * {@link InnerAccess}. Producers carry on meanwhile.
 */
final class StampedRing {
    static final long FROZEN = Long.MIN_VALUE;

    private static final VarHandle STAMP = MethodHandles.arrayElementVarHandle(long[].class);

    /** In elements: at least 128 bytes at each end of an array. */
    private static final int PADDING = 32;

    final int capacity;
    final int mask;
    final Counter head = new Counter();
    final Counter tail = new Counter();
    private final long[] stamps;
    private final @Nullable Object[] elements;
    private final Spacing producing;
    private final Spacing consuming;
    private final LookAhead.End roomAhead = new LookAhead.End() {
        @Override
        public boolean isReady(int count) {
            return isFreeAhead(count);
        }
    };
    private final LookAhead.End elementsAhead = new LookAhead.End() {
        @Override
        public boolean isReady(int count) {
            return isFilledAhead(count);
        }
    };

    StampedRing(int capacity) {
        // With one cell, "filled" and "free for the next" would be the same stamp.
        int cells = LookAhead.slotCount(Math.max(capacity, 2));
        this.capacity = capacity;
        this.mask = cells - 1;
        this.stamps = new long[cells + 2 * PADDING];
        this.elements = new Object[cells + 2 * PADDING];
        this.producing = new Spacing(capacity);
        this.consuming = new Spacing(capacity);
        for (int i = 0; i < cells; i++) {
            stamps[PADDING + i] = i;
        }
    }

    boolean push(Object element) {
        for (long looks = 0, losses = 0; ; ) {
            long position = tail.position;
            if (position >= tail.limit) {
                long limit = first() + capacity;
                if (position >= limit) {
                    return false;
                }
                tail.limit = limit;
            }
            long lead = stampAt(position) - position;
            if (lead == 0 && Counter.POSITION.compareAndSet(tail, position, position + 1)) {
                elements[indexOf(position)] = element;
                // Pairs with the load in stampAt.
                STAMP.setRelease(stamps, indexOf(position), position + 1);
                return true;
            }
            if (lead < 0) {
                BackOff.forAnotherThread(looks++);
            } else {
                BackOff.afterLoss((int) losses++);
            }
        }
    }

    @Nullable
    Object pop() {
        for (long looks = 0, losses = 0; ; ) {
            long position = head.position;
            if (position < 0) {
                awaitThaw();
                continue;
            }
            long lead = stampAt(position) - (position + 1);
            if (lead == 0 && Counter.POSITION.compareAndSet(head, position, position + 1)) {
                Object element = elements[indexOf(position)];
                // As vacate does, but with no deeper call than those before the swap, which could overflow the stack.
                elements[indexOf(position)] = null;
                STAMP.setRelease(stamps, indexOf(position), position + mask + 1);
                return element;
            }
            if (lead >= 0) {
                BackOff.afterLoss((int) losses++);
            } else if (tail.position == position) {
                return null;
            } else {
                BackOff.forAnotherThread(looks++);
            }
        }
    }

    /** Comes before a push, and slips now and then. */
    void spaceProducer() {
        long position = tail.position;
        if (position - tail.spacedAt >= Spacing.PERIOD) {
            space(tail, position, producing, roomAhead);
        }
    }

    void spaceConsumer() {
        long position = head.position;
        if (position >= head.spacedAt + Spacing.PERIOD) {
            space(head, position, consuming, elementsAhead);
        }
    }

    private static void space(Counter side, long position, Spacing spacing, LookAhead.End ahead) {
        int moved = Math.clamp(position - side.spacedAt, 0, Integer.MAX_VALUE);
        side.spacedAt = position;
        spacing.keep(ahead, moved);
    }

    private boolean isFilledAhead(int count) {
        long position = first() + count;
        return stampAt(position) > position;
    }

    /** By a stamp and not by the head, whose line the consumers need for every call. */
    private boolean isFreeAhead(int count) {
        long position = tail.position + count - capacity;
        return position < 0 || stampAt(position) > position + 1;
    }

    int size() {
        for (long before = first(); ; ) {
            long end = tail.position;
            long after = first();
            if (after == before) {
                return (int) (end - after);
            }
            before = after;
        }
    }

    /** The position of the oldest element. */
    long first() {
        return head.position & ~FROZEN;
    }

    /**
     * The element at a position below the tail, or null if it has left. Nobody may be moving elements: the caller has the
     * monitor, or checks afterwards that the head has not changed.
     */
    @Nullable
    Object elementAt(long position) {
        for (long looks = 0; stampAt(position) <= position; looks++) {
            BackOff.forAnotherThread(looks);
        }
        Object element = elements[indexOf(position)];
        // Keeps that load before the look at the head, which vouches for it.
        VarHandle.acquireFence();
        return first() <= position ? element : null;
    }

    /** For whoever has frozen the head, and a filled cell. */
    void replace(long position, Object element) {
        elements[indexOf(position)] = element;
    }

    /** Frees a position's cell for the next lap. Pairs with the load in stampAt. */
    void vacate(long position) {
        elements[indexOf(position)] = null;
        STAMP.setRelease(stamps, indexOf(position), position + mask + 1);
    }

    private void awaitThaw() {
        requireNotFrozenByCaller();
        synchronized (this) {
            // Getting in is the wait.
        }
    }

    void requireNotFrozenByCaller() {
        if (head.position < 0 && Thread.holdsLock(this)) {
            throw new IllegalStateException("The target of drainTo cannot take from the queue that is being drained");
        }
    }

    private long stampAt(long position) {
        return (long) STAMP.getAcquire(stamps, indexOf(position));
    }

    private int indexOf(long position) {
        return PADDING + ((int) position & mask);
    }
}
