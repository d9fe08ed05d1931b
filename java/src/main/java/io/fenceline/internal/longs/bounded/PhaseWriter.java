package io.fenceline.internal.longs.bounded;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.Spacing;
import io.fenceline.internal.longs.common.Sender;
import io.fenceline.internal.wait.BackOff;

/** A sender of a {@link PhaseRing}. */
@SuppressWarnings("unused")
final class PhaseWriter extends PhaseWriterFields implements LookAhead.End {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    PhaseWriter(PhaseRing ring) {
        this.ring = ring;
        this.position = ring.front(0);
        this.spacing = new Spacing(ring.capacity);
    }

    @Override
    public boolean isReady(int count) {
        return ring.isReady(position, count);
    }

    @Override
    public boolean offer(long value) {
        if (value == EMPTY
                || (long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
            return offerSlowly(value);
        }
        boolean pushed = push(value);
        signalIf(pushed);
        return pushed;
    }

    @Override
    public boolean push(long value) {
        keepSpacing();
        return send(value);
    }

    @Override
    public int push(long[] values, int offset, int length) {
        keepSpacing();
        int done = 0;
        while (done < length && send(values[offset + done])) {
            done++;
        }
        return done;
    }

    private void keepSpacing() {
        if (moved >= Spacing.PERIOD) {
            spacing.keep(this, moved);
            moved = 0;
        }
    }

    private boolean send(long value) {
        PhaseRing ring = this.ring;
        for (int losses = 0; ; ) {
            long cell = ring.cellAt(position);
            long lead = ring.lead(cell, position);
            if (lead == 0) {
                ring.slots.set(spare, value);
                // The swap makes the slot and the value's payload visible. Pairs with the load in cellAt.
                if (PhaseRing.WORD.compareAndSet(
                        ring.cells,
                        PhaseRing.PADDING + ring.indexOf(position),
                        cell,
                        (cell & ~ring.slotMask) + ring.step + spare)) {
                    spare = ring.indexOf(cell);
                    position = ring.advanced(position, 1);
                    moved++;
                    return true;
                }
                BackOff.afterLoss(losses++);
            } else if (lead == -ring.step) {
                return false;
            } else {
                position = ring.catchUp(position, lead);
            }
        }
    }
}

/** What lies between the paddings. */
@SuppressWarnings("NullAway.Init") // The subclass sets them.
abstract class PhaseWriterFields extends Sender {
    PhaseRing ring;
    Spacing spacing;
    long position;

    /** The values moved since it last looked to its spacing. */
    int moved;

    /** The slot that is its own. */
    int spare;
}
