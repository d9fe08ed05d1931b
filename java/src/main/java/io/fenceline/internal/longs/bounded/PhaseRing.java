package io.fenceline.internal.longs.bounded;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Writer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A bounded, lock-free ring for many senders, and one receiver or many. {@code phase_ring.c} says why it is correct, and
 * gives the reasons for the constants.
 *
 * <p>Java has no 16-byte swap, so a cell holds its phase and the number of a slot, and the slot holds the value. Each sender
 * owns a spare slot. It writes there, swaps that slot into the cell, and keeps the one that comes out. A receiver reads the
 * slot first, and its own step on the cell shows that the slot had not changed hands.
 *
 * <p>The phase has the bits that the slot's number leaves, and wraps after at least 2^42 values. Only a thread that stood
 * still for exactly that many could be misled.
 */
public final class PhaseRing implements BareQueue {
    /** The most senders at once, which bounds the slots' numbers. */
    static final int MAX_SENDERS = 1 << 20;

    /** In longs: 128 bytes at each end of an array. */
    static final int PADDING = 16;

    static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);

    final int capacity;
    final long slotMask;

    /** One step of the phase, which lies above the slot's number. */
    final long step;

    final Slots slots;
    long[] cells;
    private final Budget budget;

    /** A first count just below 0 puts the phases just below their wrap. */
    public PhaseRing(QueueSpec spec, Budget budget) {
        this.capacity = spec.capacity();
        this.step = Long.highestOneBit((long) capacity + MAX_SENDERS + Slots.OWN_SPARES) << 1;
        this.slotMask = step - 1;
        this.budget = budget;
        this.slots = new Slots(capacity, budget);
        this.cells = new long[capacity + 2 * PADDING];
        long phase = spec.firstCount() == 0 ? 0 : 2 * step * (spec.firstCount() / capacity - 1);
        for (int i = 0; i < capacity; i++) {
            cells[PADDING + i] = phase | i;
        }
        budget.add(Budget.ARRAY_HEADER_BYTES + (long) Long.BYTES * cells.length);
    }

    @Override
    public Writer openWriter() {
        var writer = new PhaseWriter(this);
        writer.spare = slots.takeSpare();
        budget.add(Budget.END_BYTES);
        return writer;
    }

    @Override
    public Reader openReader() {
        var reader = new PhaseReader(this);
        budget.add(Budget.END_BYTES);
        return reader;
    }

    @Override
    public void closeWriter(Writer writer) {
        slots.returnSpare(((PhaseWriter) writer).spare);
        budget.free(Budget.END_BYTES);
    }

    @Override
    public void closeReader(Reader reader) {
        budget.free(Budget.END_BYTES);
    }

    /** The receivers' front is found first, so that values which are there throughout are counted. */
    @Override
    public long size() {
        long head = front(step);
        long tail = front(0);
        long laps = ((tail & ~slotMask) + step - (head & ~slotMask)) / (2 * step);
        return Math.clamp(Math.clamp(laps, -1, 2) * (long) capacity + indexOf(tail) - indexOf(head), 0, capacity);
    }

    @Override
    public long footprint() {
        return budget.held();
    }

    @Override
    public void free() {
        cells = Slots.NONE;
        slots.free();
    }

    // A position is one long: the wanted phase, and below it the cell's index.

    int indexOf(long position) {
        return (int) (position & slotMask);
    }

    /** Pairs with the step that set the cell. */
    long cellAt(long position) {
        return (long) WORD.getVolatile(cells, PADDING + indexOf(position));
    }

    /** How far a cell's phase is past the wanted one, in units of {@link #step}. */
    long lead(long cell, long position) {
        return (cell & ~slotMask) - (position & ~slotMask);
    }

    /** By at most the capacity. */
    long advanced(long position, int count) {
        return count < capacity - indexOf(position) ? position + count : position + count - capacity + 2 * step;
    }

    /** Where a side is: 0 for the senders, and one step for the receivers. */
    long front(long side) {
        return catchUp(side, lead(cellAt(side), side));
    }

    /** Finds the front in strides that double and then halve, so that an endpoint which has been idle need not walk a lap. */
    long catchUp(long from, long firstLead) {
        long position = past(from, firstLead);
        boolean growing = true;
        for (int stride = 1; stride > 0; stride = growing ? 2 * stride : stride / 2) {
            long probe = advanced(position, stride - 1);
            long lead = lead(cellAt(probe), probe);
            position = lead > 0 ? past(probe, lead) : position;
            growing = growing && lead > 0 && stride <= capacity / 2;
        }
        return position;
    }

    /** The position after the last lap in which this side dealt with a cell. */
    private long past(long position, long lead) {
        return advanced(position + ((lead - step) & ~step), 1);
    }

    /** Whether the cell so many positions ahead is ready for this side, or has even been dealt with. */
    boolean isReady(long position, int ahead) {
        long probe = advanced(position, ahead);
        return lead(cellAt(probe), probe) >= 0;
    }
}
