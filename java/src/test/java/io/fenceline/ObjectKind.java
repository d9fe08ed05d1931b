package io.fenceline;

import java.util.concurrent.BlockingQueue;

/** The queues of objects. */
enum ObjectKind {
    SPSC,
    UNBOUNDED_SPSC,
    UNBOUNDED_MPMC;

    /** The capacity applies to the bounded one. */
    <E> BlockingQueue<E> create(int capacity) {
        return switch (this) {
            case SPSC -> ObjectQueues.spsc(capacity);
            case UNBOUNDED_SPSC -> ObjectQueues.unboundedSpsc();
            case UNBOUNDED_MPMC -> ObjectQueues.unboundedMpmc();
        };
    }
}
