package io.fenceline.internal.longs.bounded;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.Spacing;
import io.fenceline.internal.longs.common.Receiver;
import io.fenceline.internal.wait.BackOff;

/** A receiver of a {@link PhaseRing}. */
@SuppressWarnings("unused")
final class PhaseReader extends PhaseReaderFields implements LookAhead.End {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    PhaseReader(PhaseRing ring) {
        this.ring = ring;
        this.position = ring.front(ring.step);
        this.spacing = new Spacing(ring.capacity);
    }

    @Override
    public boolean isReady(int count) {
        return ring.isReady(position, count);
    }

    @Override
    public long poll() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
            return pollSlowly();
        }
        long value = pop();
        signalIf(value != EMPTY);
        return value;
    }

    @Override
    public long pop() {
        keepSpacing();
        return receive();
    }

    @Override
    public int pop(long[] into, int offset, int length) {
        keepSpacing();
        int done = 0;
        for (long value; done < length && (value = receive()) != EMPTY; done++) {
            into[offset + done] = value;
        }
        return done;
    }

    private void keepSpacing() {
        if (moved >= Spacing.PERIOD) {
            spacing.keep(this, moved);
            moved = 0;
        }
    }

    private long receive() {
        PhaseRing ring = this.ring;
        for (int losses = 0; ; ) {
            long cell = ring.cellAt(position);
            long lead = ring.lead(cell, position);
            if (lead == 0) {
                long value = ring.slots.get(ring.indexOf(cell));
                // Keeps the read of the slot before the slot's next use.
                if (PhaseRing.WORD.compareAndSet(
                        ring.cells, PhaseRing.PADDING + ring.indexOf(position), cell, cell + ring.step)) {
                    position = ring.advanced(position, 1);
                    moved++;
                    return value;
                }
                BackOff.afterLoss(losses++);
            } else if (lead == -ring.step) {
                return EMPTY;
            } else {
                position = ring.catchUp(position, lead);
            }
        }
    }
}

/** What lies between the paddings. */
@SuppressWarnings("NullAway.Init") // The subclass sets them.
abstract class PhaseReaderFields extends Receiver {
    PhaseRing ring;
    Spacing spacing;
    long position;

    /** The values moved since it last looked to its spacing. */
    int moved;
}
