package io.fenceline.bench;

import static io.fenceline.bench.Contender.AGRONA;
import static io.fenceline.bench.Contender.ARRAY_BLOCKING_QUEUE;
import static io.fenceline.bench.Contender.BLOCK_COPY;
import static io.fenceline.bench.Contender.BOXED;
import static io.fenceline.bench.Contender.C;
import static io.fenceline.bench.Contender.CONCURRENT_LINKED_QUEUE;
import static io.fenceline.bench.Contender.DISRUPTOR_SPINNING;
import static io.fenceline.bench.Contender.DISRUPTOR_YIELDING;
import static io.fenceline.bench.Contender.JCTOOLS;
import static io.fenceline.bench.Contender.PEER;
import static io.fenceline.bench.Contender.REFERENCES;
import static io.fenceline.bench.Contender.UNIX_SOCKET;

import java.util.List;

/** Queues that do the same job, and so are compared with one another. */
@SuppressWarnings("ImmutableEnumChecker") // The array is never handed out.
enum Family {
    BOUNDED("Bounded, offer and poll", PipelineBenchmark.class, BOXED, REFERENCES),
    UNBOUNDED("Unbounded, offer and poll", PipelineBenchmark.class, BOXED, REFERENCES),
    BLOCKING("Bounded, put and take", PipelineBenchmark.class, BOXED, REFERENCES),
    MANY_TO_MANY("Many to many, pairs", PairsBenchmark.class, BOXED, REFERENCES),
    STAGES("A source and one stage", StagesBenchmark.class, PEER),
    MESSAGES("32-byte messages", PipelineBenchmark.class, PEER),
    PROCESSES("Round trip between two processes", ProcessesBenchmark.class, PEER);

    /** The values in a block of the yardstick in {@code bench/c/pipeline.c}. */
    private static final int BLOCK_VALUES = 4096;

    final String title;
    final Class<?> benchmark;
    private final String[] baselines;

    Family(String title, Class<?> benchmark, String... baselines) {
        this.title = title;
        this.benchmark = benchmark;
        this.baselines = baselines;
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
                        peer(JCTOOLS, BOXED, 1),
                        peer(JCTOOLS, REFERENCES, load),
                        peer(ARRAY_BLOCKING_QUEUE, BOXED, 1),
                        peer(BLOCK_COPY, C, BLOCK_VALUES));
            case UNBOUNDED -> List.of(peer(JCTOOLS, BOXED, 1), peer(JCTOOLS, REFERENCES, load));
            case BLOCKING -> List.of(peer(ARRAY_BLOCKING_QUEUE, BOXED, 1), peer(ARRAY_BLOCKING_QUEUE, REFERENCES, 1));
            case MANY_TO_MANY ->
                List.of(
                        peer(JCTOOLS, BOXED, load),
                        peer(JCTOOLS, REFERENCES, load),
                        peer(CONCURRENT_LINKED_QUEUE, BOXED, load));
            case MESSAGES -> List.of(peer(AGRONA, PEER, load));
            case PROCESSES -> List.of(peer(UNIX_SOCKET, PEER, 1));
            case STAGES -> List.of(peer(DISRUPTOR_SPINNING, PEER, load), peer(DISRUPTOR_YIELDING, PEER, load));
        };
    }

    private Contender peer(String queue, String way, int load) {
        return new Contender(queue, way, load, this);
    }
}
