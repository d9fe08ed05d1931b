package io.fenceline.internal.longs.lcrq;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.PaddedPosition;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * LCRQ: a Michael-Scott list of rings, for many senders and many receivers. {@code lcrq.c} gives the argument.
 *
 * <p>The collector stands in for hazard pointers. It cannot say when a ring is out of reach, so no ring is reused. No
 * endpoint keeps a ring between calls, and a retired ring points to itself, so a stalled thread holds back only the ring
 * that it is in.
 */
final class Lcrq {
    /** Made in advance, because freeing must work on a full heap. */
    private static final Prq NONE = new Prq(1, 0);

    private final Budget budget;
    private final long ringBytes;
    private final Supplier<Prq> newRing;
    private final AtomicReference<Prq> head;
    private final AtomicReference<Prq> tail;

    /** What one endpoint remembers between its calls. */
    static class End extends PaddedPosition {
        /** A sender that may have no new ring to go to. */
        boolean careful;

        /** Null unless there are clusters that take turns. */
        final @Nullable Turns turns;

        End(long firstCount, @Nullable Turns turns) {
            super(firstCount);
            this.turns = turns;
        }
    }

    Lcrq(int ringSize, long firstTicket, Budget budget) {
        this.budget = budget;
        this.ringBytes = Prq.bytes(ringSize);
        this.newRing = new Supplier<>() {
            @Override
            public Prq get() {
                return new Prq(ringSize, firstTicket);
            }
        };
        Prq first = newRing.get();
        budget.add(ringBytes);
        this.head = new AtomicReference<>(first);
        this.tail = new AtomicReference<>(first);
    }

    /** Closes a ring and tries to put the fresh one after it, with the value inside. The loser's ring is dropped. */
    private boolean append(Prq ring, Prq fresh, long[] values, int index) {
        ring.close();
        fresh.cluster = ring.cluster;
        fresh.enqueue(values, index, 1, false);
        if (ring.link(fresh)) {
            tail.compareAndSet(ring, fresh);
            return true;
        }
        budget.free(ringBytes);
        return false;
    }

    int push(End end, long[] values, int offset, int length) {
        int done = 0;
        while (done < length) {
            Prq ring = tail.get();
            Prq next = ring.next;
            if (next != null) {
                tail.compareAndSet(ring, next);
                continue;
            }
            if (end.turns != null) {
                end.turns.take(ring);
            }
            done += ring.enqueue(values, offset + done, length - done, end.careful);
            boolean careful = done < length || (end.careful && ring.isCrowded());
            if (end.careful != careful) {
                end.careful = careful;
            }
            if (done == length || ring.next != null) {
                continue;
            }
            Prq fresh = obtainRing(ring, done);
            if (fresh != null) {
                done += append(ring, fresh, values, offset + done) ? 1 : 0;
                end.careful = false;
            } else if (ring.isBlocked() && ring.next == null) {
                // "Full" is said only of a ring with a value in the way, whose receiver will wake this sender.
                break;
            }
        }
        return done;
    }

    /** Null at maxBytes, and out of memory where that need not fail the call. */
    private @Nullable Prq obtainRing(Prq current, int sent) {
        try {
            return budget.allocate(ringBytes, newRing);
        } catch (OutOfMemoryError e) {
            if (current.isBlocked()) {
                BareQueue.rethrowUnlessMoved(sent, e);
            }
            return null;
        }
    }

    /** The list's tail must leave a ring before the ring points to itself, or senders would go round it for ever. */
    private void retireHead(Prq ring, Prq next) {
        tail.compareAndSet(ring, next);
        if (head.compareAndSet(ring, next)) {
            ring.next = ring;
            budget.free(ringBytes);
        }
    }

    int pop(End end, long[] into, int offset, int length, boolean lookFirst) {
        int done = 0;
        while (true) {
            Prq ring = head.get();
            // An idle poller must not take the turn from those who have work.
            if (end.turns != null && ring.backlog() > 0) {
                end.turns.take(ring);
            }
            done += ring.dequeue(into, offset + done, length - done, lookFirst);
            Prq next = done == length ? null : ring.next;
            if (next == null) {
                return done;
            }
            // The second try.
            done += ring.dequeue(into, offset + done, length - done, true);
            if (done == length) {
                return done;
            }
            retireHead(ring, next);
        }
    }

    /** Lets the collector have the rings. */
    void free() {
        head.set(NONE);
        tail.set(NONE);
    }
}
