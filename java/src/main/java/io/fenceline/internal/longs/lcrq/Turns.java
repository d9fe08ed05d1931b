package io.fenceline.internal.longs.lcrq;

import io.fenceline.internal.longs.common.Clusters;

/** What LCRQ+H adds to one endpoint: it waits a bounded time for its cluster's turn at a ring. See {@code clusters.h}. */
final class Turns {
    private static final long TURN_NANOS = 100_000;

    /** Java can learn its CPU only by reading a file, which takes tens of microseconds. */
    private static final int CALLS_PER_LOOKUP = 1 << 16;

    private final Clusters clusters;
    private int cluster;
    private int callsLeft;

    Turns(Clusters clusters) {
        this.clusters = clusters;
    }

    /** The turn is only a hint, so a plain overwrite does as well as a CAS. */
    void take(Prq ring) {
        if (callsLeft-- == 0) {
            callsLeft = CALLS_PER_LOOKUP;
            lookUp();
        }
        if (ring.cluster != cluster) {
            long start = System.nanoTime();
            while (ring.cluster != cluster && System.nanoTime() - start < TURN_NANOS) {
                Thread.onSpinWait();
            }
            ring.cluster = cluster;
        }
    }

    private void lookUp() {
        try {
            cluster = clusters.current();
        } catch (OutOfMemoryError e) {
            // Values may have moved in this call, so it must not fail. The old answer will do.
        }
    }
}
