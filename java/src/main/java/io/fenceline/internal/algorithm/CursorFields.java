package io.fenceline.internal.algorithm;

import io.fenceline.internal.core.Handles;
import io.fenceline.internal.core.LeadingPadding;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What lies between the paddings of a {@link Cursor}. */
abstract class CursorFields extends LeadingPadding {
    /**
     * The hot paths use this directly. While an end spins on an empty or full queue, the JIT finds the path on which a value
     * moves to be cold, and inlines no ordinary method there. That would make a later stream three times as slow.
     */
    static final VarHandle POSITION = Handles.field(MethodHandles.lookup(), "position", long.class);

    /** Values that have passed this end; wraps. The owner reads it plainly. */
    long position;

    /** Where the window ends; it wraps too. An end with no window keeps a counter of its own here. */
    long limit;

    /** In a linked list, the node that this end stands on. */
    Node node = Node.NONE;

    final void moveTo(long next) {
        POSITION.setOpaque(this, next);
    }

    /** For a position that vouches for this end's earlier reads and writes. Pairs with {@link #published}. */
    final void publish(long next) {
        POSITION.setRelease(this, next);
    }

    /** For the other end. Pairs with {@link #publish}. */
    final long published() {
        return (long) POSITION.getAcquire(this);
    }

    /** The position, for other threads. */
    final long count() {
        return (long) POSITION.getOpaque(this);
    }
}
