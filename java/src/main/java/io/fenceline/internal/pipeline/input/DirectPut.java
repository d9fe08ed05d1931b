package io.fenceline.internal.pipeline.input;

import io.fenceline.LongQueue;
import io.fenceline.internal.longs.ring.RingWriter;
import io.fenceline.internal.pipeline.edge.Edge;

/**
 * The usual put of a long into a lone ring on the Java engine. It never waits, and it raises no flag, whose two stores would
 * queue up behind the slot's. {@link PipelineInput#shut} tells that one is running from this class in the owner's stack trace.
 */
final class DirectPut {
    private final PipelineInput<long[]> input;
    private final Edge<long[]> edge;
    private final RingWriter ring;

    DirectPut(PipelineInput<long[]> input, Edge<long[]> edge, RingWriter ring) {
        this.input = input;
        this.edge = edge;
        this.ring = ring;
    }

    /** False says only that the put must go the long way. */
    boolean offer(long value) {
        if (value == LongQueue.EMPTY || !input.isOpenToCaller() || !ring.pushInWindow(value)) {
            return false;
        }
        edge.afterPush(1);
        return true;
    }
}
