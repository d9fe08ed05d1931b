package io.fenceline.internal.longs.linked;

import io.fenceline.internal.longs.common.PositionFields;

/** An end of a linked list, which stands on a node. */
@SuppressWarnings("unused")
class NodePosition extends NodeCursorFields {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    NodePosition(long firstCount) {
        position = firstCount;
        limit = firstCount;
    }

    /** Lets the collector have the list. */
    final void free() {
        node = Node.NONE;
    }
}

abstract class NodeCursorFields extends PositionFields {
    Node node = Node.NONE;
}
