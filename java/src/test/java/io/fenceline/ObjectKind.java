package io.fenceline;

import java.util.concurrent.BlockingQueue;

/** The queues of objects. */
enum ObjectKind {
    SPSC,
    UNBOUNDED_SPSC,
    UNBOUNDED_MPMC,
    MPSC,
    MPMC;

    boolean isBounded() {
        return this != UNBOUNDED_SPSC && this != UNBOUNDED_MPMC;
    }

    /** The capacity applies to the bounded ones. */
    <E> BlockingQueue<E> create(int capacity) {
        return switch (this) {
            case SPSC -> ObjectQueues.spsc(capacity);
            case UNBOUNDED_SPSC -> ObjectQueues.unboundedSpsc();
            case UNBOUNDED_MPMC -> ObjectQueues.unboundedMpmc();
            case MPSC -> ObjectQueues.mpsc(capacity);
            case MPMC -> ObjectQueues.mpmc(capacity);
        };
    }
}
