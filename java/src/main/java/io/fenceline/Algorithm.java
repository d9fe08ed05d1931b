package io.fenceline;

/** The algorithm behind a queue. Each factory of {@link LongQueues} names the ones it takes. */
public enum Algorithm {
    /** Bounded. A ring whose slots say whether they are empty, so that the two ends share no index. */
    FAST_FORWARD,

    /** Bounded. A ring with a shared index at each end, cached by the other and published once a call. */
    LAMPORT,

    /** Unbounded. A chain of {@link #FAST_FORWARD} buffers, recycled through a pool. */
    USPSC,

    /** Unbounded. A linked list with a node for each value and a bounded cache of nodes. */
    DSPSC,

    /** Unbounded. A linked list that keeps and reuses every node it has ever needed. */
    VYUKOV,

    /** Unbounded, many to many, linearizable. A list of rings in which threads take their places by fetch-and-add. */
    LCRQ,

    /**
     * {@link #LCRQ} for machines with several sockets, which take turns at the queue. A call, even one that does not
     * otherwise wait, may spin for up to 100 microseconds until its turn.
     */
    LCRQ_H,

    /** Bounded, many to one, linearizable and lock-free. A ring in which a call takes effect by one step on one cell. */
    PHASE_MPSC,

    /** {@link #PHASE_MPSC} with many receivers. */
    PHASE_MPMC
}
