package io.fenceline.internal.pipeline.edge;

import io.fenceline.internal.base.PublishedCounter;
import java.util.ArrayList;
import java.util.List;

/** The edges that one thread takes in turn: one, or one for each worker of a farm. */
abstract class EdgeGroup<A> {
    public final List<Edge<A>> edges = new ArrayList<>();
    final ValueType<A> type;
    final boolean ordered;

    /** Counts the turns taken; the next edge is the remainder. */
    final PublishedCounter turns = new PublishedCounter();

    /** One edge's part of a batch. */
    final A share;

    EdgeGroup(ValueType<A> type, boolean ordered) {
        this.type = type;
        this.ordered = ordered;
        this.share = type.newBatch();
    }

    /** The edge whose turn is so many from now. */
    final Edge<A> edge(int ahead) {
        return edges.get(Math.floorMod(turns.get() + ahead, edges.size()));
    }

    /** How many values have ever been sent over them. With no iterator, since a waiting feedback worker asks often. */
    public final long sent() {
        long sent = 0;
        for (int i = 0; i < edges.size(); i++) {
            sent += edges.get(i).sent.get();
        }
        return sent;
    }
}
