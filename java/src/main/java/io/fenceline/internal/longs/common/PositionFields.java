package io.fenceline.internal.longs.common;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What lies between the paddings of a {@link PaddedPosition}. */
public abstract class PositionFields extends LeadingPadding {
    private static final VarHandle POSITION = VarHandles.field(MethodHandles.lookup(), "position", long.class);

    /** Values that have passed this end; wraps. The owner reads it plainly. */
    public long position;

    /** A counter of the algorithm's own. */
    public long limit;

    protected PositionFields() {}

    public final void moveTo(long next) {
        POSITION.setOpaque(this, next);
    }

    /** For a position that vouches for this end's earlier reads and writes. Pairs with {@link #published}. */
    public final void publish(long next) {
        POSITION.setRelease(this, next);
    }

    /** For the other end. Pairs with {@link #publish}. */
    public final long published() {
        return (long) POSITION.getAcquire(this);
    }

    /** The position, for other threads. */
    public final long count() {
        return (long) POSITION.getOpaque(this);
    }
}
