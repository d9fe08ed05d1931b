package io.fenceline.internal.longs.linked;

import io.fenceline.internal.base.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A node of a linked queue. It carries a value, or for uSPSC a buffer. */
public final class Node {
    static final int BYTES = 32;

    /** Stands in for a node where there is no list. */
    public static final Node NONE = new Node();

    private static final VarHandle NEXT = VarHandles.field(MethodHandles.lookup(), "next", Node.class);

    long value;
    public long @Nullable [] buffer;

    /** Plain access is for a node that the other end cannot reach. */
    @Nullable
    Node next;

    Node() {}

    /** The node, and all that was sent before it, must be visible before its link. Pairs with {@link #successor}. */
    void link(Node successor) {
        NEXT.setRelease(this, successor);
    }

    /** Pairs with the release store in {@link #link}. */
    public @Nullable Node successor() {
        return (Node) NEXT.getAcquire(this);
    }
}
