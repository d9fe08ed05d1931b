package io.fenceline.bench.targets;

import static io.fenceline.bench.probe.Job.BOXED;
import static io.fenceline.bench.probe.Job.C;
import static io.fenceline.bench.probe.Job.PEER;
import static io.fenceline.bench.probe.Job.REFERENCES;
import static io.fenceline.bench.targets.Target.Kind.BYTES;
import static io.fenceline.bench.targets.Target.Kind.SPEED;
import static io.fenceline.bench.targets.Target.Kind.TIME;

import io.fenceline.Wait;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import io.fenceline.bench.run.Placement;
import io.fenceline.cpu.CpuSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The targets. Rows 1 to 14 are the project's; row 15 repeats rows 3 and 6 as a user's program would. */
final class TargetList {
    static final int ROWS = 15;

    private static final String BOUNDED = "FAST_FORWARD";
    private static final List<String> ENGINES = List.of("FFM", "JAVA");
    private static final int BATCH = 256;

    /** No allocation, to the two decimals that are shown. */
    private static final double NO_BYTES = 0.005;

    private final List<Target> targets = new ArrayList<>();
    private final Placement placement;
    private final int pauseSteps;

    private TargetList(Placement placement, int pauseSteps) {
        this.placement = placement;
        this.pauseSteps = pauseSteps;
    }

    static List<Target> of(Placement placement, int pauseSteps) {
        var list = new TargetList(placement, pauseSteps);
        list.oneToOne("bounded", BOUNDED, Queues.SPSC_ARRAY, "OBJECT_SPSC");
        list.oneToOne("uSPSC", "USPSC", Queues.SPSC_UNBOUNDED, "OBJECT_USPSC");
        list.manyToMany(2);
        list.manyToMany(8);
        ENGINES.forEach(list::onEngine);
        ENGINES.forEach(list::plainLoops);
        list.blocking("objects", list.stream("OBJECT_SPSC", REFERENCES), REFERENCES);
        list.allocation();
        return list.targets.stream()
                .sorted(Comparator.comparingInt(Target::row))
                .toList();
    }

    private void oneToOne(String name, String queue, String jcTools, String objects) {
        Job boxed = stream(jcTools, BOXED);
        Job references = stream(jcTools, REFERENCES);
        Job blockCopy = stream("BLOCK_COPY", C);
        Job inC = stream(queue, C);
        Job ffm = stream(queue, "FFM");
        Job batches = ffm.with("load", BATCH);
        Job[] cPeers = Stream.of("READERWRITERQUEUE", "ATOMIC_QUEUE", "CK_RING", "BOOST_SPSC")
                .map(peer -> stream(peer, C))
                .toArray(Job[]::new);
        add(1, "C " + name + " / best C peer, same retry loop", SPEED, 3, inC, cPeers);
        add(1, "C " + name + " / atomic_queue's waiting calls", SPEED, 3, inC, stream("ATOMIC_QUEUE_BLOCKING", C));
        add(2, "C " + name + " / block copy", SPEED, 0.8, inC, blockCopy);
        add(3, "FFM " + name + " / JCTools boxed", SPEED, 2.5, ffm, boxed);
        add(4, "FFM " + name + " / empty critical call", TIME, 1.5, ffm, job(Probe.CALL, "CRITICAL_CALL", "FFM"));
        add(
                5,
                "FFM " + name + " batches / JCTools references",
                SPEED,
                1.5,
                batches,
                references,
                references.with("load", BATCH));
        add(5, "FFM " + name + " batches / block copy", SPEED, 0.8, batches, blockCopy);
        add(6, "JAVA " + name + " / JCTools boxed", SPEED, 3, stream(queue, "JAVA"), boxed);
        add(6, "JAVA " + name + " / JCTools references", SPEED, 1, stream(queue, "JAVA"), references);
        add(9, "Objects " + name + " / JCTools, boxed", SPEED, 1.1, stream(objects, BOXED), boxed);
        add(9, "Objects " + name + " / JCTools, references", SPEED, 1.1, stream(objects, REFERENCES), references);
    }

    private void manyToMany(int threads) {
        BiFunction<String, String, Job> pairs = (queue, way) -> Job.of(Probe.PAIRS, queue, way)
                .onThreads(threads, CpuSet.of(placement.sender(), placement.receiver()))
                .with("pause", pauseSteps);
        for (String engine : ENGINES) {
            add(
                    8,
                    engine + " LCRQ, " + threads + " threads / best peer, boxed",
                    SPEED,
                    1.5,
                    pairs.apply("LCRQ", engine),
                    pairs.apply(Queues.MPMC_XADD, BOXED),
                    pairs.apply(Queues.CONCURRENT_LINKED, BOXED));
        }
        for (String way : List.of(BOXED, REFERENCES)) {
            add(
                    9,
                    "Objects MPMC, " + threads + " threads / JCTools, " + way,
                    SPEED,
                    1.2,
                    pairs.apply("OBJECT_MPMC", way),
                    pairs.apply(Queues.MPMC_XADD, way));
        }
    }

    private void onEngine(String engine) {
        Job plain = stream(BOUNDED, engine);
        add(
                7,
                engine + " round trip / two cache lines",
                TIME,
                1.1,
                job(Probe.TRIP, BOUNDED, engine),
                job(Probe.TRIP, "TWO_LINES", C));
        blocking(engine, plain, BOXED);
        add(
                11,
                engine + " LongPipeline / Disruptor",
                SPEED,
                2,
                job(Probe.STAGES, "PIPELINE", engine),
                job(Probe.STAGES, Queues.DISRUPTOR_SPINNING, PEER),
                job(Probe.STAGES, Queues.DISRUPTOR_YIELDING, PEER));
        add(
                12,
                engine + " messages / Agrona",
                SPEED,
                1.2,
                stream("MESSAGES", engine).with("load", BATCH),
                stream(Queues.AGRONA_RING, PEER).with("load", BATCH));
        add(14, engine + " ten times the values / plain run", TIME, 1.2, plain.with("values", 10 << 20), plain);
        add(14, engine + " beside other kinds / plain run", TIME, 1.2, plain.with("mixed", 1), plain);
    }

    private void blocking(String name, Job polling, String peersWay) {
        Job parking = polling.with("wait", Wait.PARK);
        add(
                10,
                "put, take: " + name + " / ArrayBlockingQueue",
                SPEED,
                10,
                parking,
                stream(Queues.ARRAY_BLOCKING, peersWay).with("wait", Wait.PARK));
        add(10, "put, take: " + name + " / own offer, poll", SPEED, 0.9, parking, polling);
    }

    /** A slow end's pause sets the pace whatever the queue, so there the goal is only to have no cliff. */
    private void plainLoops(String engine) {
        Job ours = job(Probe.PLAIN, BOUNDED, engine);
        Job boxed = job(Probe.PLAIN, Queues.SPSC_ARRAY, BOXED);
        double goal = engine.equals("FFM") ? 2.5 : 3;
        int slow = Math.max(pauseSteps / 2, 1);
        add(15, engine + " plain loop / JCTools boxed", SPEED, goal, ours, boxed);
        add(
                15,
                engine + " the same at capacity 1,024",
                SPEED,
                goal,
                ours.with("capacity", 1024),
                boxed.with("capacity", 1024));
        add(15, engine + " the same after an idle start", SPEED, goal, ours.with("idle", 200), boxed.with("idle", 200));
        add(
                15,
                engine + " the same with a slow sender",
                SPEED,
                1,
                ours.with("senderPause", slow),
                boxed.with("senderPause", slow));
        add(
                15,
                engine + " the same with a slow receiver",
                SPEED,
                1,
                ours.with("receiverPause", slow),
                boxed.with("receiverPause", slow));
    }

    private void allocation() {
        Map<Job, String> names = new LinkedHashMap<>();
        targets.stream()
                .filter(target -> Set.of(3, 5, 6, 7, 8, 11, 12).contains(target.row()))
                .forEach(target ->
                        names.putIfAbsent(target.ours(), target.label().replaceFirst(" / .*", "")));
        names.forEach((job, name) -> add(13, name + ", heap bytes", BYTES, NO_BYTES, job));
    }

    private Job stream(String queue, String way) {
        return job(Probe.PIPELINE, queue, way);
    }

    private Job job(Probe probe, String queue, String way) {
        return placement.place(Job.of(probe, queue, way));
    }

    private void add(int row, String label, Target.Kind kind, double goal, Job ours, Job... others) {
        targets.add(new Target(row, label, kind, goal, ours, List.of(others)));
    }
}
