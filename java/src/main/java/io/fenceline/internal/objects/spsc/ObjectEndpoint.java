package io.fenceline.internal.objects.spsc;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.wait.EventCount;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** What the two ends of an {@link ObjectSpsc} share. Their hot paths have the shape of the ring of longs. */
@SuppressWarnings("unused")
abstract class ObjectEndpoint extends ObjectEndpointFields implements LookAhead.End {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    /** Where the other end sleeps until this one moves. */
    final EventCount audience = new EventCount(new Runnable() {
        @Override
        public void run() {
            summoned = true;
        }
    });

    final LookAhead lookAhead;

    ObjectEndpoint(SpscSegment first) {
        lookAhead = new LookAhead(first.capacity);
        position = limit = opened = first.start;
        enter(first);
    }

    final void enter(SpscSegment next) {
        segment = next;
        slots = next.slots;
        mask = next.mask;
        lookAhead.setCapacity(next.capacity);
    }

    /** Lowers the flag before it wakes, so that a sleeper who comes later raises it again. */
    final void answer() {
        summoned = false;
        audience.wakeAll();
    }

    /** How many elements have passed since the last call. */
    final int moved() {
        int moved = (int) (position - opened);
        opened = position;
        return moved;
    }

    /** For other threads. Pairs with the release store that ends a push or begins a pop. */
    final long published() {
        return (long) POSITION.getAcquire(this);
    }
}

/** What lies between the paddings. */
@SuppressWarnings("NullAway.Init") // The subclass enters a segment.
abstract class ObjectEndpointFields extends LeadingPadding {
    static final VarHandle POSITION = VarHandles.field(MethodHandles.lookup(), "position", long.class);
    static final VarHandle SUMMONED = VarHandles.field(MethodHandles.lookup(), "summoned", boolean.class);

    /** Elements that have passed this end. The owner reads it plainly. */
    long position;

    /** Where the window ends, and where it began. */
    long limit;

    long opened;

    /** The other end is going to sleep. It is read after each move, as an {@link EventCount}'s signal is. */
    volatile boolean summoned;

    volatile SpscSegment segment;

    /** Copies of the segment's, which save the hot path a load. */
    @Nullable
    Object[] slots;

    int mask;
}
