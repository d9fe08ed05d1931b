package io.fenceline.internal.event;

import io.fenceline.internal.base.PublishedCounter;
import org.jspecify.annotations.Nullable;

/**
 * The sender of a ring that takes one. A claim is one store and a commit is another, because every store waits behind those to
 * the event and the counter, which miss the cache.
 */
@SuppressWarnings("unused")
final class SoleSender<E> extends SoleSenderFields<E> {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final PublishedCounter counter;
    private final Object[] events;

    SoleSender(EventLifeCycle<E> life) {
        super(life);
        this.counter = slots.counter;
        this.events = slots.events;
        this.claimedEnd = counter.get();
    }

    @Override
    @SuppressWarnings("unchecked") // Only the factory's events are there.
    public @Nullable E tryClaim() {
        if (((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()
                        || claimedEnd != counter.own()
                        || claimedEnd >= limit)
                && !prepare()) {
            return null;
        }
        return (E) events[(int) (claimedEnd++ - lapStart)];
    }

    /** Makes every check, and finds room up to the end of the lap. */
    private boolean prepare() {
        requireNoClaim();
        if (claimedEnd >= limit) {
            long room = life.limit();
            if (claimedEnd >= room) {
                return false;
            }
            lapStart = claimedEnd - slots.indexOf(claimedEnd);
            limit = Math.min(room, lapStart + slots.capacity);
        }
        return true;
    }

    @Override
    public void commit() {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId() || claimedEnd == counter.own()) {
            requireClaim();
        }
        // Makes what was written into the event visible. Pairs with the load in sentFrom.
        counter.set(claimedEnd);
        if ((long) PERMIT.getOpaque(this) <= NONE) {
            answer();
        }
    }

    @Override
    public void abort() {
        requireClaim();
        drop();
    }

    @Override
    boolean hasClaim() {
        return claimedEnd != counter.own();
    }

    @Override
    E claimed() {
        return slots.at(slots.indexOf(claimedEnd - 1));
    }

    @Override
    void drop() {
        claimedEnd = counter.own();
    }
}

/** What lies between the paddings. */
abstract class SoleSenderFields<E> extends EventEndpoint<E> {
    /** The counter's value, and one more while a claim is open. */
    long claimedEnd;

    /** The number of the event in the first slot. */
    long lapStart;

    SoleSenderFields(EventLifeCycle<E> life) {
        super(life);
    }
}
