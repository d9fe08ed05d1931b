package io.fenceline.bench;

import static io.fenceline.bench.probe.Job.BOXED;
import static io.fenceline.bench.probe.Job.C;
import static io.fenceline.bench.probe.Job.PEER;
import static io.fenceline.bench.probe.Job.REFERENCES;

import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import io.fenceline.internal.longs.common.Shape;
import java.util.List;

/** Queues that do the same job, and so are compared with one another. */
@SuppressWarnings("ImmutableEnumChecker") // The array is never handed out.
enum Family {
    BOUNDED("Bounded, offer and poll", Probe.PIPELINE, BOXED, REFERENCES),
    UNBOUNDED("Unbounded, offer and poll", Probe.PIPELINE, BOXED, REFERENCES),
    BLOCKING("Bounded, put and take", Probe.PIPELINE, BOXED, REFERENCES),
    MANY_TO_ONE("Bounded many to one, one sender", Probe.PIPELINE, BOXED, REFERENCES),
    BOUNDED_MANY_TO_MANY("Bounded many to many, pairs", Probe.PAIRS, BOXED, REFERENCES),
    MANY_TO_MANY("Many to many, pairs", Probe.PAIRS, BOXED, REFERENCES),
    STAGES("A source and one stage", Probe.STAGES, PEER),
    MESSAGES("32-byte messages", Probe.PIPELINE, PEER),
    PROCESSES("Round trip between two processes", Probe.PROCESSES, PEER);

    static final String BLOCK_COPY = "BLOCK_COPY";

    /** The values in one of its blocks. */
    private static final int BLOCK_VALUES = 4096;

    final String title;
    final Probe probe;
    private final String[] baselines;

    Family(String title, Probe probe, String... baselines) {
        this.title = title;
        this.probe = probe;
        this.baselines = baselines;
    }

    static Family of(Shape shape) {
        if (shape.manyReceivers) {
            return shape.bounded ? BOUNDED_MANY_TO_MANY : MANY_TO_MANY;
        }
        if (shape.sharesRoom()) {
            return MANY_TO_ONE;
        }
        return shape.bounded ? BOUNDED : UNBOUNDED;
    }

    /** If so, a load is a number of threads and not of values a call. */
    boolean runsPairs() {
        return probe == Probe.PAIRS;
    }

    boolean runsInC() {
        return this == BOUNDED || this == UNBOUNDED || this == MANY_TO_ONE || runsPairs();
    }

    /** The ways of the peers that each row is compared with. */
    List<String> baselines() {
        return List.of(baselines);
    }

    /** For one load; some are the same for all. */
    List<Contender> peers(int load) {
        return switch (this) {
            case BOUNDED ->
                List.of(
                        peer(Queues.SPSC_ARRAY, BOXED, 1),
                        peer(Queues.SPSC_ARRAY, REFERENCES, load),
                        peer(Queues.SPSC_VAR_HANDLE, REFERENCES, 1),
                        peer(Queues.ARRAY_BLOCKING, BOXED, 1),
                        peer(BLOCK_COPY, C, BLOCK_VALUES));
            case UNBOUNDED ->
                List.of(
                        peer(Queues.SPSC_UNBOUNDED, BOXED, 1),
                        peer(Queues.SPSC_UNBOUNDED, REFERENCES, load),
                        peer(Queues.SPSC_UNBOUNDED_VAR_HANDLE, REFERENCES, 1));
            case BLOCKING -> List.of(peer(Queues.ARRAY_BLOCKING, BOXED, 1), peer(Queues.ARRAY_BLOCKING, REFERENCES, 1));
            case MANY_TO_ONE ->
                List.of(
                        peer(Queues.MPSC_ARRAY, BOXED, 1),
                        peer(Queues.MPSC_ARRAY, REFERENCES, 1),
                        peer(Queues.MPSC_ARRAY, REFERENCES, load),
                        peer(Queues.MPSC_VAR_HANDLE, REFERENCES, 1),
                        peer(Queues.ARRAY_BLOCKING, BOXED, 1));
            case BOUNDED_MANY_TO_MANY ->
                List.of(
                        peer(Queues.MPMC_ARRAY, BOXED, load),
                        peer(Queues.MPMC_ARRAY, REFERENCES, load),
                        peer(Queues.MPMC_VAR_HANDLE, REFERENCES, load),
                        peer(Queues.ARRAY_BLOCKING, BOXED, load),
                        peer(Queues.ARRAY_BLOCKING, REFERENCES, load));
            case MANY_TO_MANY ->
                List.of(
                        peer(Queues.MPMC_XADD, BOXED, load),
                        peer(Queues.MPMC_XADD, REFERENCES, load),
                        peer(Queues.CONCURRENT_LINKED, BOXED, load));
            case MESSAGES -> List.of(peer(Queues.AGRONA_RING, PEER, load));
            case PROCESSES -> List.of(peer(Queues.UNIX_SOCKET, PEER, 1));
            case STAGES ->
                List.of(peer(Queues.DISRUPTOR_SPINNING, PEER, load), peer(Queues.DISRUPTOR_YIELDING, PEER, load));
        };
    }

    private Contender peer(String queue, String way, int load) {
        return new Contender(queue, way, load, this);
    }
}
