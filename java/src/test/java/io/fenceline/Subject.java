package io.fenceline;

import static io.fenceline.Subject.Trait.BOUNDED;
import static io.fenceline.Subject.Trait.MANY_RECEIVERS;
import static io.fenceline.Subject.Trait.MANY_SENDERS;
import static io.fenceline.Subject.Trait.SHRINKS;

import io.fenceline.cpu.CpuSet;
import io.fenceline.internal.longs.AlgorithmTable;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.testing.Engines;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One algorithm in one configuration on one engine. An unbounded one ignores the capacity it is given. */
record Subject(String name, Engine engine, Set<Trait> traits, IntFunction<LongQueues.Builder> factory) {
    private static final long SMALL_MAX_BYTES = 16_384;

    private static final Set<Trait> MPMC = Set.of(SHRINKS, MANY_SENDERS, MANY_RECEIVERS);

    enum Trait {
        BOUNDED,
        SHRINKS,
        FAN_IN,
        MANY_SENDERS,
        MANY_RECEIVERS
    }

    static Stream<Subject> all() {
        return Engines.built().flatMap(engine -> on(engine).stream());
    }

    static Stream<Subject> withCapacity() {
        return all().filter(Subject::bounded);
    }

    static Stream<Subject> unbounded() {
        return all().filter(subject -> !subject.bounded());
    }

    static Stream<Subject> shrinking() {
        return all().filter(subject -> subject.traits.contains(SHRINKS));
    }

    static Stream<Subject> withManySenders() {
        return all().filter(subject -> subject.traits.contains(MANY_SENDERS));
    }

    static Stream<Subject> withSharedRoom() {
        return withCapacity().filter(subject -> subject.manySenders() && !subject.fanIn());
    }

    /** Also with every other CPU in a second cluster, so that turns are taken on a machine with one socket. */
    static Stream<Subject> withManyReceivers() {
        List<CpuSet> clusters = List.of(CpuSet.parse("0-1023:2"), CpuSet.parse("1-1023:2"));
        return Stream.concat(
                all().filter(Subject::manyReceivers),
                Engines.built()
                        .map(engine -> new Subject(
                                "LCRQ_H in two clusters",
                                engine,
                                MPMC,
                                unused -> LongQueues.unboundedMpmc()
                                        .algorithm(Algorithm.LCRQ_H)
                                        .clusters(clusters))));
    }

    /** Every algorithm of the table in every shape that offers it, and then small sizes, which reach the rare paths. */
    private static List<Subject> on(Engine engine) {
        Stream<Subject> table = AlgorithmTable.ROWS.stream()
                .flatMap(row -> row.shapes().stream()
                        .map(shape -> new Subject(
                                shape.factory + " on " + row.algorithm(),
                                engine,
                                traitsOf(row, shape),
                                capacity -> new LongQueues.Builder(shape, capacity).algorithm(row.algorithm()))));
        Stream<Subject> small = Stream.of(
                new Subject("USPSC of 1, uncached", engine, Set.of(SHRINKS), unused -> uspsc(1, 0)),
                new Subject("USPSC of 4", engine, Set.of(SHRINKS), unused2 -> uspsc(4, 1)),
                new Subject(
                        "DSPSC, uncached",
                        engine,
                        Set.of(),
                        unused3 -> linked(Algorithm.DSPSC).cacheSize(0)),
                new Subject(
                        "DSPSC, cache of 1",
                        engine,
                        Set.of(),
                        unused4 -> linked(Algorithm.DSPSC).cacheSize(1)),
                new Subject(
                        "LCRQ of 2",
                        engine,
                        MPMC,
                        unused5 -> LongQueues.unboundedMpmc().segmentSize(2).cacheSize(1)),
                new Subject(
                        "LCRQ_H of 16",
                        engine,
                        MPMC,
                        unused6 -> LongQueues.unboundedMpmc()
                                .algorithm(Algorithm.LCRQ_H)
                                .segmentSize(16)));
        return Stream.concat(table, small).toList();
    }

    /** An algorithm with a bounded cache frees the rest. */
    private static Set<Trait> traitsOf(AlgorithmRow row, Shape shape) {
        Map<Trait, Boolean> has = Map.of(
                BOUNDED,
                shape.bounded,
                Trait.FAN_IN,
                shape.fanIn,
                SHRINKS,
                row.cacheSize() > 0,
                MANY_SENDERS,
                shape.manySenders,
                MANY_RECEIVERS,
                shape.manyReceivers);
        return has.keySet().stream().filter(has::get).collect(Collectors.toSet());
    }

    private static LongQueues.Builder linked(Algorithm algorithm) {
        return LongQueues.unboundedSpsc().algorithm(algorithm);
    }

    private static LongQueues.Builder uspsc(int segmentSize, int cacheSize) {
        return LongQueues.unboundedSpsc().segmentSize(segmentSize).cacheSize(cacheSize);
    }

    boolean bounded() {
        return traits.contains(BOUNDED);
    }

    boolean fanIn() {
        return traits.contains(Trait.FAN_IN);
    }

    boolean manySenders() {
        return traits.contains(MANY_SENDERS);
    }

    boolean manyReceivers() {
        return traits.contains(MANY_RECEIVERS);
    }

    LongQueues.Builder builder(int capacity) {
        return factory.apply(capacity).engine(engine);
    }

    /** A queue that fills up: at the capacity if it is bounded, else at a small maxBytes. */
    LongQueues.Builder limited(int capacity) {
        return bounded() ? builder(capacity) : builder(capacity).maxBytes(SMALL_MAX_BYTES);
    }

    @Override
    public String toString() {
        return name + " on " + engine;
    }
}
