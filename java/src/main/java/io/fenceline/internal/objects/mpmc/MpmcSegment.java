package io.fenceline.internal.objects.mpmc;

import io.fenceline.internal.base.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A run of cells in a {@link ObjectMpmc}. Each is used once: null, then an element, then {@link #TAKEN}. */
final class MpmcSegment {
    static final Object TAKEN = new Object();

    /** Stands in for an element that a drain holds. It becomes {@link #TAKEN}, or the element again. */
    static final Object RESERVED = new Object();

    /** A cache line of cells. A hint moves only this often, so that its own line is mostly read. */
    private static final int HINT_STRIDE = 16;

    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(Object[].class);
    private static final VarHandle NEXT = VarHandles.field(MethodHandles.lookup(), "next", MpmcSegment.class);
    private static final VarHandle FILLED = VarHandles.field(MethodHandles.lookup(), "filled", int.class);
    private static final VarHandle DRAINED = VarHandles.field(MethodHandles.lookup(), "drained", int.class);

    /** The position of the first cell. */
    final long start;

    /** Null until this one is full. It may skip segments whose cells are all taken, and is this one once the head has left. */
    volatile @Nullable MpmcSegment next;

    /** No cell before this one is null. */
    volatile int filled;

    /** Every cell before this one is taken. */
    volatile int drained;

    /** How many cells were taken out of turn. Until the front comes here, no others are taken. */
    final AtomicInteger gaps = new AtomicInteger();

    private final @Nullable Object[] cells;

    MpmcSegment(long start, int length) {
        this.start = start;
        this.cells = new Object[length];
    }

    int length() {
        return cells.length;
    }

    /** Pairs with {@link #replace}. */
    @Nullable
    Object get(int index) {
        return (Object) CELL.getVolatile(cells, index);
    }

    /** Releases an element's fields. Pairs with {@link #get}. */
    boolean replace(int index, @Nullable Object expected, Object with) {
        return CELL.compareAndSet(cells, index, expected, with);
    }

    boolean link(@Nullable MpmcSegment expected, MpmcSegment with) {
        return NEXT.compareAndSet(this, expected, with);
    }

    /** The first null cell from one that has none before it; the length if there is none. */
    int firstFree(int from) {
        int index = from;
        while (index < cells.length && get(index) != null) {
            index++;
        }
        return index;
    }

    /** The first cell from here on that is not taken; the length if there is none. */
    int firstNotTaken(int from) {
        int index = from;
        while (index < cells.length && get(index) == TAKEN) {
            index++;
        }
        return index;
    }

    /** How many elements lie in a range of cells. */
    int count(int from, int to) {
        int count = 0;
        for (int index = from; index < to; index++) {
            Object cell = get(index);
            count += cell == null || cell == TAKEN || cell == RESERVED ? 0 : 1;
        }
        return count;
    }

    /** A late store may move a hint back, which costs only a longer scan. */
    void noteFilled(int hint, int reached) {
        if (reached - hint >= HINT_STRIDE) {
            // Vouches for the cells before it. Pairs with the volatile loads of the field.
            FILLED.setRelease(this, reached);
        }
    }

    void noteDrained(int hint, int reached) {
        if (reached - hint >= HINT_STRIDE) {
            // Vouches for the cells before it. Pairs with the volatile loads of the field.
            DRAINED.setRelease(this, reached);
        }
    }
}
