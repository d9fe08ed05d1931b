package io.fenceline.internal.event;

import io.fenceline.internal.wait.BackOff;
import org.jspecify.annotations.Nullable;

/** A sender of a ring that takes many. A claim is a compare-and-set on the counter, and a commit is one store. */
@SuppressWarnings("unused")
final class SharingSender<E> extends SharingSenderFields<E> {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    SharingSender(EventLifeCycle<E> life) {
        super(life);
    }

    @Override
    public @Nullable E tryClaim() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || hasClaim) {
            requireNoClaim();
        }
        for (int losses = 0; ; BackOff.afterLoss(losses++)) {
            long next = slots.counter.get();
            if (next >= limit && next >= (limit = life.limit())) {
                return null;
            }
            // Worked out first, so that nothing can fail between taking the number and knowing of it.
            long ahead = index + (next - number);
            int nextIndex = ahead < slots.capacity ? (int) ahead : slots.indexOf(next);
            E event = slots.at(nextIndex);
            if (slots.counter.compareAndSet(next, next + 1)) {
                number = next;
                index = nextIndex;
                hasClaim = true;
                return event;
            }
        }
    }

    @Override
    public void commit() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || !hasClaim) {
            requireClaim();
        }
        slots.stamp(index, number, false);
        hasClaim = false;
        signalIf(true);
    }

    @Override
    public void abort() {
        requireClaim();
        drop();
        signalIf(true);
    }

    @Override
    boolean hasClaim() {
        return hasClaim;
    }

    @Override
    E claimed() {
        return slots.at(index);
    }

    @Override
    void drop() {
        slots.stamp(index, number, true);
        hasClaim = false;
    }
}

/** What lies between the paddings. */
abstract class SharingSenderFields<E> extends EventEndpoint<E> {
    /** The number and the slot of its last claim. */
    long number;

    int index;
    boolean hasClaim;

    SharingSenderFields(EventLifeCycle<E> life) {
        super(life);
    }
}
