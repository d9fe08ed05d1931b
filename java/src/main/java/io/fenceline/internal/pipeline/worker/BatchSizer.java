package io.fenceline.internal.pipeline.worker;

/** How many values to take out of the edges at once: the slower the work, the fewer. */
final class BatchSizer {
    /** How long a batch should take, during which its values are out of sight. */
    private static final long BATCH_NANOS = 50_000;

    int limit = 1;

    private final int most;
    private long startNanos;

    BatchSizer(int most) {
        this.most = most;
    }

    void start() {
        startNanos = System.nanoTime();
    }

    /** Learns from the time that so many values took. */
    void finish(int count) {
        long affordable = BATCH_NANOS * count / Math.max(System.nanoTime() - startNanos, 1);
        limit = Math.clamp(affordable, 1, Math.min(2 * limit, most));
    }
}
