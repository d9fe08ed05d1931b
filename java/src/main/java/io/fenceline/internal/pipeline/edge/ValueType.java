package io.fenceline.internal.pipeline.edge;

import io.fenceline.internal.wait.EventCount;

/** What the runtime must know of the values that it moves. It handles them only in arrays, of type {@code A}. */
public interface ValueType<A> {
    /** As a capacity. */
    int UNBOUNDED = 0;

    /** The most values that a stage takes at once. */
    int maxBatch();

    /** An array of at least that length. */
    A newBatch();

    /** Moves one value, and leaves no reference to it behind. */
    void move(A from, int fromIndex, A to, int toIndex);

    /** Lets the collector have the first values of a batch. */
    void forget(A batch, int count);

    Edge<A> newEdge(int capacity, EventCount room, EventCount work);
}
