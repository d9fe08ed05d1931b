package io.fenceline.internal.event;

import io.fenceline.internal.base.PublishedCounter;
import org.jspecify.annotations.Nullable;

/** The sender of a ring that takes one. A claim touches nothing shared, and a commit is one store. */
@SuppressWarnings("unused")
final class SoleSender<E> extends EventEndpoint<E> {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final PublishedCounter counter;

    SoleSender(EventLifeCycle<E> life) {
        super(life);
        this.counter = slots.counter;
        this.number = counter.get();
        this.index = slots.indexOf(number);
    }

    @Override
    public @Nullable E tryClaim() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || hasClaim || number >= limit) {
            requireNoClaim();
            if (number >= limit && number >= (limit = life.limit())) {
                return null;
            }
        }
        hasClaim = true;
        return slots.at(index);
    }

    @Override
    public void commit() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || !hasClaim) {
            requireClaim();
        }
        // Makes what was written into the event visible. Pairs with the load in sentFrom.
        counter.set(number + 1);
        number++;
        hasClaim = false;
        index = slots.after(index);
        signalIf(true);
    }

    @Override
    public void abort() {
        requireClaim();
        drop();
    }

    @Override
    void drop() {
        hasClaim = false;
    }
}
