package io.fenceline;

import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.Clusters;
import io.fenceline.internal.longs.common.EndpointQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds queues of 64-bit values. */
public final class LongQueues {
    private LongQueues() {}

    /**
     * A bounded queue from one thread to one thread, on {@link Algorithm#FAST_FORWARD} or {@link Algorithm#LAMPORT}.
     *
     * @param capacity exactly how many values fit, 1 to 2^30
     * @return a builder
     */
    public static Builder spsc(int capacity) {
        Checks.requireRange("capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
        return new Builder("spsc", false, capacity, Algorithm.FAST_FORWARD, Algorithm.LAMPORT);
    }

    /**
     * An unbounded queue from one thread to one thread, on {@link Algorithm#USPSC}, {@link Algorithm#DSPSC} or
     * {@link Algorithm#VYUKOV}.
     *
     * @return a builder
     */
    public static Builder unboundedSpsc() {
        return new Builder(
                "unboundedSpsc", false, QueueSpec.UNBOUNDED, Algorithm.USPSC, Algorithm.DSPSC, Algorithm.VYUKOV);
    }

    /**
     * A queue from many threads to one, with a bounded lane for each sender, on {@link Algorithm#FAST_FORWARD} or {@link
     * Algorithm#LAMPORT}. Each sender's order is kept, and the receiver takes from the lanes in turn.
     *
     * <p>Senders may join and leave at any time, but the stream ends for good when the last one closes. Keep one open
     * for as long as others may join. The queue as a whole has no {@linkplain LongQueue#capacity() capacity}.
     *
     * @param capacityPerSender exactly how many values fit in a lane, 1 to 2^30
     * @return a builder
     */
    public static Builder fanIn(int capacityPerSender) {
        Checks.requireRange("capacityPerSender", capacityPerSender, 1, QueueSpec.MAX_CAPACITY);
        return new Builder("fanIn", true, capacityPerSender, Algorithm.FAST_FORWARD, Algorithm.LAMPORT);
    }

    /**
     * The same as {@link #fanIn} with unbounded lanes, on {@link Algorithm#USPSC}. {@code segmentSize} and {@code
     * cacheSize} hold for each lane, and {@code maxBytes} for all together.
     *
     * @return a builder
     */
    public static Builder unboundedFanIn() {
        return new Builder("unboundedFanIn", true, QueueSpec.UNBOUNDED, Algorithm.USPSC);
    }

    /**
     * An unbounded, linearizable queue from many threads to many, on {@link Algorithm#LCRQ} or {@link Algorithm#LCRQ_H}.
     * Each value goes to one receiver, and each thread needs endpoints of its own.
     *
     * <p>Endpoints may come and go at any time, but a side is closed for good when its last endpoint is. Keep one open
     * for as long as others may join.
     *
     * @return a builder
     */
    public static Builder unboundedMpmc() {
        return new Builder("unboundedMpmc", false, QueueSpec.UNBOUNDED, Algorithm.LCRQ, Algorithm.LCRQ_H);
    }

    /**
     * The options of a queue. A value out of range, or an option that does not apply, throws {@link
     * IllegalArgumentException}, at the latest from {@link #build()}. A builder can build many queues, and is not
     * thread-safe.
     */
    public static final class Builder {
        private final String factory;
        private final boolean fanIn;
        private final int capacity;
        private final List<Algorithm> algorithms;
        private Algorithm algorithm;
        private @Nullable Engine engine;
        private Wait wait = Wait.PARK;
        private @Nullable Integer segmentSize;
        private @Nullable Integer cacheSize;
        private long maxBytes = QueueSpec.NO_LIMIT;
        private @Nullable Clusters clusters;
        private long firstCount;

        private Builder(String factory, boolean fanIn, int capacity, Algorithm... algorithms) {
            this.factory = factory;
            this.capacity = capacity;
            this.fanIn = fanIn;
            this.algorithms = List.of(algorithms);
            this.algorithm = algorithms[0];
        }

        /**
         * Chooses the engine.
         *
         * @param engine the engine; by default {@link Engine#preferred()}
         * @return this builder
         */
        public Builder engine(Engine engine) {
            this.engine = Objects.requireNonNull(engine, "engine");
            return this;
        }

        /**
         * Chooses the algorithm.
         *
         * @param algorithm one of those that the factory names; by default the first
         * @return this builder
         */
        public Builder algorithm(Algorithm algorithm) {
            if (!algorithms.contains(Objects.requireNonNull(algorithm, "algorithm"))) {
                throw new IllegalArgumentException(
                        "algorithm must be one of " + algorithms + " for " + factory + ", but is " + algorithm);
            }
            this.algorithm = algorithm;
            return this;
        }

        /**
         * Chooses how blocked calls wait.
         *
         * @param wait the strategy; by default {@link Wait#PARK}
         * @return this builder
         */
        public Builder waiting(Wait wait) {
            this.wait = Objects.requireNonNull(wait, "waiting");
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
            requireUnbounded("segmentSize");
            if (values < 1 || Integer.bitCount(values) != 1) {
                throw new IllegalArgumentException("segmentSize must be a power of two from 1 to "
                        + QueueSpec.MAX_CAPACITY + ", but is " + values);
            }
            segmentSize = values;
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
            requireUnbounded("cacheSize");
            Checks.requireRange("cacheSize", count, 0, QueueSpec.MAX_CACHE_SIZE);
            cacheSize = count;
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
            requireUnbounded("maxBytes");
            Checks.requireRange("maxBytes", bytes, 1, Long.MAX_VALUE);
            maxBytes = bytes;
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
            this.clusters = table(clusters);
            return this;
        }

        private static Clusters table(List<CpuSet> clusters) {
            int[] ofCpu =
                    new int[clusters.stream().flatMapToInt(CpuSet::stream).max().orElseThrow() + 1];
            for (int i = 0; i < clusters.size(); i++) {
                int cluster = i;
                clusters.get(i).stream().forEach(cpu -> ofCpu[cpu] = cluster);
            }
            return new Clusters(ofCpu);
        }

        /** Starts the queue's counters elsewhere than 0, so that a test can take them through their wrap. */
        Builder firstCount(long count) {
            firstCount = count;
            return this;
        }

        /**
         * Builds a queue.
         *
         * @return an empty queue with no endpoints
         * @throws UnsupportedOperationException if the engine that was asked for cannot run here
         */
        public LongQueue build() {
            QueueSpec spec = QueueSpec.of(
                    algorithm, fanIn, capacity, segmentSize, cacheSize, maxBytes, chooseClusters(), firstCount);
            Engine chosen = engine == null ? Engine.preferred() : engine;
            return new EndpointQueue(chosen.create(spec), spec, chosen, wait);
        }

        private Clusters chooseClusters() {
            if (algorithm == Algorithm.LCRQ_H) {
                return clusters != null ? clusters : table(Topology.system().sockets());
            }
            if (clusters != null) {
                throw new IllegalArgumentException(
                        "clusters applies to LCRQ_H only, but the algorithm is " + algorithm);
            }
            return Clusters.ONE;
        }

        boolean isUnboundedFanIn() {
            return fanIn && capacity == QueueSpec.UNBOUNDED;
        }

        private void requireUnbounded(String option) {
            if (capacity != QueueSpec.UNBOUNDED) {
                throw new IllegalArgumentException(option + " applies to unbounded queues only; " + factory
                        + " takes engine, algorithm and waiting");
            }
        }
    }
}
