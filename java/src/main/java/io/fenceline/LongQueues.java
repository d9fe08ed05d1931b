package io.fenceline;

import io.fenceline.cpu.CpuSet;
import io.fenceline.internal.longs.QueueOptions;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.run.cpu.CpuLists;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Builds queues of 64-bit values.
 *
 * {@snippet :
 * try (LongQueue queue = LongQueues.spsc(1024).algorithm(Algorithm.LAMPORT).build()) {
 *     LongSender sender = queue.sender();
 *     LongReceiver receiver = queue.receiver();
 *     sender.put(42);
 *     System.out.println(receiver.take()); // prints 42
 * }
 * }
 */
public final class LongQueues {
    private LongQueues() {}

    /**
     * A bounded queue from one thread to one thread, on {@link Algorithm#FAST_FORWARD} or {@link Algorithm#LAMPORT}.
     *
     * @param capacity exactly how many values fit, 1 to 2^30
     * @return a builder
     */
    public static Builder spsc(int capacity) {
        return new Builder(Shape.SPSC, capacity);
    }

    /**
     * An unbounded queue from one thread to one thread, on {@link Algorithm#USPSC}, {@link Algorithm#DSPSC} or
     * {@link Algorithm#VYUKOV}.
     *
     * @return a builder
     */
    public static Builder unboundedSpsc() {
        return new Builder(Shape.UNBOUNDED_SPSC, QueueSpec.UNBOUNDED);
    }

    /**
     * A queue from many threads to one, with a bounded lane for each sender, on {@link Algorithm#FAST_FORWARD} or
     * {@link Algorithm#LAMPORT}. Each sender's order is kept, and the receiver takes from the lanes in turn.
     *
     * <p>Senders may join and leave at any time, but the stream ends for good when the last one closes. Keep one open
     * for as long as others may join. The queue as a whole has no {@linkplain LongQueue#capacity() capacity}.
     *
     * @param capacityPerSender exactly how many values fit in a lane, 1 to 2^30
     * @return a builder
     */
    public static Builder fanIn(int capacityPerSender) {
        return new Builder(Shape.FAN_IN, capacityPerSender);
    }

    /**
     * The same as {@link #fanIn} with unbounded lanes, on {@link Algorithm#USPSC}. {@code segmentSize} and {@code
     * cacheSize} hold for each lane, and {@code maxBytes} for all together.
     *
     * @return a builder
     */
    public static Builder unboundedFanIn() {
        return new Builder(Shape.UNBOUNDED_FAN_IN, QueueSpec.UNBOUNDED);
    }

    /**
     * An unbounded, linearizable queue from many threads to many, on {@link Algorithm#LCRQ} or
     * {@link Algorithm#LCRQ_H}. Each value goes to one receiver, and each thread needs endpoints of its own.
     *
     * <p>Endpoints may come and go at any time, but a side is closed for good when its last endpoint is. Keep one open
     * for as long as others may join.
     *
     * @return a builder
     */
    public static Builder unboundedMpmc() {
        return new Builder(Shape.UNBOUNDED_MPMC, QueueSpec.UNBOUNDED);
    }

    /**
     * A bounded queue from many threads to one, on {@link Algorithm#PHASE_MPSC}. It keeps one order over all senders. It is
     * linearizable, so "full" and "empty" are true when they are said, and lock-free, so a thread that stops in the middle
     * of a call holds nobody up. Each thread needs a sender of its own.
     *
     * <p>Senders may join and leave at any time, but the stream ends for good when the last one closes. Keep one open
     * for as long as others may join.
     *
     * @param capacity exactly how many values fit, 1 to 2^30
     * @return a builder
     */
    public static Builder mpsc(int capacity) {
        return new Builder(Shape.MPSC, capacity);
    }

    /**
     * The same as {@link #mpsc} with many receivers, on {@link Algorithm#PHASE_MPMC}. Each value goes to one of them.
     *
     * @param capacity exactly how many values fit, 1 to 2^30
     * @return a builder
     */
    public static Builder mpmc(int capacity) {
        return new Builder(Shape.MPMC, capacity);
    }

    /**
     * The options of a queue. A value out of range, or an option that does not apply, throws {@link
     * IllegalArgumentException}, at the latest from {@link #build()}. A builder can build many queues, and is not
     * thread-safe.
     */
    public static final class Builder {
        private final QueueOptions options;

        Builder(Shape shape, int capacity) {
            this.options = new QueueOptions(shape, capacity);
        }

        /**
         * Chooses the engine.
         *
         * @param engine the engine; by default {@link Engine#preferred()}
         * @return this builder
         */
        public Builder engine(Engine engine) {
            options.engine = Objects.requireNonNull(engine, "engine");
            return this;
        }

        /**
         * Chooses the algorithm.
         *
         * @param algorithm one of those that the factory names; by default the first
         * @return this builder
         */
        public Builder algorithm(Algorithm algorithm) {
            options.algorithm(algorithm);
            return this;
        }

        /**
         * Chooses how blocked calls wait.
         *
         * @param wait the strategy; by default {@link Wait#PARK}
         * @return this builder
         */
        public Builder waiting(Wait wait) {
            options.wait = Objects.requireNonNull(wait, "waiting");
            return this;
        }

        /**
         * Sets the size of the buffers of {@link Algorithm#USPSC}, or the rings of {@link Algorithm#LCRQ}.
         *
         * @param values a power of two up to 2^30 (2^29 for a ring); by default 8,192 (1,024 for a ring or in a
         *     fan-in), or less to fit a small {@code maxBytes}
         * @return this builder
         */
        public Builder segmentSize(int values) {
            options.growth().segmentSize(values);
            return this;
        }

        /**
         * Sets how many drained buffers, nodes or rings are kept for reuse; the rest are freed. {@link Engine#JAVA}
         * leaves all rings to the collector.
         *
         * @param count 0 to 2^20; by default 32 buffers or rings, or 2,048 nodes
         * @return this builder
         */
        public Builder cacheSize(int count) {
            options.growth().cacheSize(count);
            return this;
        }

        /**
         * Limits the {@linkplain LongQueue#footprint() footprint} of an unbounded queue. When growing would pass the
         * limit, {@code offer} returns false and {@code put} waits.
         *
         * @param bytes at least what the empty queue needs; by default there is no limit
         * @return this builder
         */
        public Builder maxBytes(long bytes) {
            options.growth().maxBytes(bytes);
            return this;
        }

        /**
         * Sets the clusters of {@link Algorithm#LCRQ_H}: the groups of CPUs that take turns at the queue.
         *
         * @param clusters disjoint sets; CPUs in none count as part of the first. By default, the machine's sockets
         * @return this builder
         */
        public Builder clusters(List<CpuSet> clusters) {
            int[] cpus = clusters.stream().flatMapToInt(CpuSet::stream).toArray();
            if (cpus.length == 0 || Arrays.stream(cpus).distinct().count() < cpus.length) {
                throw new IllegalArgumentException("clusters must be disjoint and hold a CPU, but are " + clusters);
            }
            options.growth()
                    .clusters(clusters.stream()
                            .map(set -> CpuLists.of(set.stream()))
                            .toList());
            return this;
        }

        /** Starts the queue's counters elsewhere than 0, so that a test can take them through their wrap. */
        Builder firstCount(long count) {
            options.firstCount = count;
            return this;
        }

        /**
         * Builds a queue.
         *
         * @return an empty queue with no endpoints
         * @throws UnsupportedOperationException if the engine that was asked for cannot run here
         */
        public LongQueue build() {
            return options.build();
        }

        boolean isUnboundedFanIn() {
            return options.shape == Shape.UNBOUNDED_FAN_IN;
        }
    }
}
