package io.fenceline.bench.targets;

import static io.fenceline.bench.probe.Job.BOXED;
import static io.fenceline.bench.probe.Job.C;
import static io.fenceline.bench.probe.Job.PEER;
import static io.fenceline.bench.probe.Job.REFERENCES;
import static io.fenceline.bench.targets.Goal.speed;
import static io.fenceline.bench.targets.Goal.time;

import io.fenceline.Wait;
import io.fenceline.bench.probe.EventGraph;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.LoopShape;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import io.fenceline.bench.probe.StartUps;
import io.fenceline.bench.run.Placement;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The targets. JCTools always stands for the faster of its two forms, on Unsafe and on variable handles. */
final class TargetList {
    static final int ROWS = 21;

    private static final String BOUNDED = "FAST_FORWARD";
    private static final List<String> JCTOOLS_BOUNDED = List.of(Queues.SPSC_ARRAY, Queues.SPSC_VAR_HANDLE);
    private static final List<String> JCTOOLS_UNBOUNDED =
            List.of(Queues.SPSC_UNBOUNDED, Queues.SPSC_UNBOUNDED_VAR_HANDLE);
    private static final List<String> ENGINES = List.of("FFM", "JAVA");
    private static final int BATCH = 256;
    private static final int LONGEST_BURST = 1000;

    /** Eight laps of a ring. Queues for many threads are slower, and this keeps their rounds as short as the others. */
    private static final int CONTENDED_VALUES = 1 << 18;

    private static final int MANY_THREADS = 8;

    /** Rounds with that many threads are so many times as long, so that each thread gets several time slices. */
    private static final int MANY_THREADS_SPAN = 4;

    /** The same for an event ring with more threads than CPUs, which has half as many. */
    private static final int CROWDED_EVENTS_SPAN = 2;

    private final List<Target> targets = new ArrayList<>();
    private final Placement placement;
    private final int pauseSteps;

    private TargetList(Placement placement, int pauseSteps) {
        this.placement = placement;
        this.pauseSteps = pauseSteps;
    }

    static List<Target> of(Placement placement, int pauseSteps) {
        var list = new TargetList(placement, pauseSteps);
        list.inC("bounded", BOUNDED);
        list.inC("uSPSC", "USPSC");
        list.oneToOne("bounded", BOUNDED, JCTOOLS_BOUNDED, "OBJECT_SPSC");
        list.oneToOne("uSPSC", "USPSC", JCTOOLS_UNBOUNDED, "OBJECT_USPSC");
        list.manyToMany(2);
        list.manyToMany(8);
        ENGINES.forEach(list::onEngine);
        list.blocking("objects", list.stream("OBJECT_SPSC", REFERENCES), REFERENCES);
        list.pipeline("LongPipeline, no engine named", Job.UNNAMED, 2);
        list.pipeline("LongPipeline on FFM", "FFM", 1);
        ENGINES.forEach(list::plainLoops);
        // The longest first, because a JVM warms up on its first job.
        IntStream.of(LONGEST_BURST, 100, 10, 1).forEach(list::bursts);
        list.takenInBatches();
        list.boundedForManyThreads();
        Stream.of(EventGraph.values()).forEach(list::events);
        list.eventBursts();
        list.startUp("JAVA", time(1));
        list.startUp("JNI", time(3));
        list.startUp("FFM", time(3));
        ENGINES.forEach(list::messagesForMany);
        list.overAeron("ipc");
        list.overAeron("udp");
        list.allocation();
        return list.targets.stream()
                .sorted(Comparator.comparingInt(Target::row))
                .toList();
    }

    private void inC(String name, String queue) {
        Job ours = stream(queue, C);
        List<Job> peers = Stream.of("READERWRITERQUEUE", "ATOMIC_QUEUE", "CK_RING", "BOOST_SPSC")
                .map(peer -> stream(peer, C))
                .toList();
        add(1, "C " + name + " / best C peer, same retry loop", speed(3), ours, peers);
        add(
                1,
                "C " + name + " / atomic_queue's waiting calls",
                speed(1),
                ours,
                List.of(stream("ATOMIC_QUEUE_BLOCKING", C)));
        add(2, "C " + name + " / block copy", Goal.NONE, ours, List.of(stream("BLOCK_COPY", C)));
    }

    private void oneToOne(String name, String queue, List<String> jcTools, String objects) {
        List<Job> boxed = each(jcTools, peer -> stream(peer, BOXED));
        List<Job> aged = each(boxed, job -> job.with("aged", 1));
        List<Job> references = each(jcTools, peer -> stream(peer, REFERENCES));
        Job ffm = stream(queue, "FFM");
        add(3, "FFM " + name + " / JCTools boxed, aged", speed(5), ffm, aged);
        add(3, "FFM " + name + " / JCTools boxed", Goal.NONE, ffm, boxed);
        add(3, "FFM " + name + " / JCTools references", Goal.NONE, ffm, references);
        add(
                4,
                "FFM " + name + " / empty critical call",
                time(1.5),
                ffm,
                List.of(job(Probe.CALL, "CRITICAL_CALL", "FFM")));
        Job batches = ffm.with("load", BATCH);
        List<Job> singlyOrInBatches = Stream.concat(
                        references.stream(), references.stream().map(job -> job.with("load", BATCH)))
                .toList();
        add(5, "FFM " + name + " batches / JCTools references", speed(4), batches, singlyOrInBatches);
        add(5, "FFM " + name + " batches / block copy", speed(0.8), batches, List.of(stream("BLOCK_COPY", C)));
        for (LoopShape shape : LoopShape.values()) {
            add(
                    6,
                    "JAVA " + name + ", " + shape.label + " / JCTools references",
                    speed(1.2),
                    inShape(shape, queue, "JAVA"),
                    each(jcTools, peer -> inShape(shape, peer, REFERENCES)));
        }
        add(9, "Objects " + name + " / JCTools, references", speed(1), stream(objects, REFERENCES), references);
        add(
                9,
                "Objects " + name + " / JCTools, boxed, aged",
                speed(6),
                stream(objects, BOXED).with("aged", 1),
                aged);
        add(9, "Objects " + name + " / JCTools, boxed", Goal.NONE, stream(objects, BOXED), boxed);
    }

    private void manyToMany(int threads) {
        BiFunction<String, String, Job> pairs =
                (queue, way) -> onThreads(Probe.PAIRS, queue, way, threads).with("pause", pauseSteps);
        List<Job> peers = each(List.of(Queues.MPMC_XADD, Queues.CONCURRENT_LINKED), peer -> pairs.apply(peer, BOXED));
        for (String engine : ENGINES) {
            add(
                    8,
                    engine + " LCRQ, " + threads + " threads / best peer, boxed",
                    speed(1.5),
                    pairs.apply("LCRQ", engine),
                    peers);
        }
        for (String way : List.of(BOXED, REFERENCES)) {
            add(
                    9,
                    "Objects MPMC, " + threads + " threads / JCTools, " + way,
                    speed(1.2),
                    pairs.apply("OBJECT_MPMC", way),
                    List.of(pairs.apply(Queues.MPMC_XADD, way)));
        }
    }

    private void onEngine(String engine) {
        Job plain = stream(BOUNDED, engine);
        add(
                7,
                engine + " round trip / two cache lines",
                new Goal(Goal.Kind.TIME, 1.3, 1.1),
                job(Probe.TRIP, BOUNDED, engine),
                List.of(job(Probe.TRIP, "TWO_LINES", C)));
        blocking(engine, plain, BOXED);
        add(
                12,
                engine + " messages / Agrona",
                speed(engine.equals("JAVA") ? 3 : 1.5),
                stream("MESSAGES", engine).with("load", BATCH),
                List.of(stream(Queues.AGRONA_RING, PEER).with("load", BATCH)));
        add(
                14,
                engine + " ten times the values / plain run",
                time(1.2),
                plain.with("values", 10 << 20),
                List.of(plain));
        add(14, engine + " beside other kinds / plain run", time(1.2), plain.with("mixed", 1), List.of(plain));
    }

    private void blocking(String name, Job polling, String peersWay) {
        Job parking = polling.with("wait", Wait.PARK);
        // Fewer values a transfer, so that this slow peer's rounds are as short as the others.
        Job peer =
                stream(Queues.ARRAY_BLOCKING, peersWay).with("wait", Wait.PARK).with("values", 1 << 17);
        add(10, "put, take: " + name + " / ArrayBlockingQueue", speed(25), parking, List.of(peer));
        add(10, "put, take: " + name + " / own offer, poll", speed(0.9), parking, List.of(polling));
    }

    private void pipeline(String name, String way, double goal) {
        add(
                11,
                name + " / Disruptor",
                speed(goal),
                job(Probe.STAGES, "PIPELINE", way),
                each(
                        List.of(Queues.DISRUPTOR_SPINNING, Queues.DISRUPTOR_YIELDING),
                        peer -> job(Probe.STAGES, peer, PEER)));
    }

    /** A slow end's pause sets the pace whatever the queue, so there the goal is low. */
    private void plainLoops(String engine) {
        int slow = Math.max(pauseSteps / 2, 1);
        plainLoop(engine, "capacity 1,024", 3, "capacity", 1024);
        plainLoop(engine, "an idle start", 3, "idle", 200);
        plainLoop(engine, "a slow sender", 1.2, "senderPause", slow);
        plainLoop(engine, "a slow receiver", 1.2, "receiverPause", slow);
    }

    private void plainLoop(String engine, String name, double goal, String key, int value) {
        add(
                15,
                engine + ", " + name + " / JCTools boxed",
                speed(goal),
                inShape(LoopShape.BY_REFERENCE, BOUNDED, engine).with(key, value),
                each(
                        JCTOOLS_BOUNDED,
                        peer -> inShape(LoopShape.BY_REFERENCE, peer, BOXED).with(key, value)));
    }

    private void bursts(int length) {
        BiFunction<String, String, Job> burst =
                (queue, way) -> job(Probe.BURSTS, queue, way).with("burst", length);
        List<Job> jcTools = each(JCTOOLS_BOUNDED, peer -> burst.apply(peer, REFERENCES));
        Job ffm = burst.apply(BOUNDED, "FFM");
        Job batch = ffm.with("load", LONGEST_BURST);
        for (String figure : List.of("p50", "p99")) {
            String name = "Burst of " + length + ", " + figure + ": ";
            targets.addAll(List.of(
                    new Target(16, name + "JAVA / JCTools", speed(1), figure, burst.apply(BOUNDED, "JAVA"), jcTools),
                    new Target(16, name + "FFM as one batch / JCTools", speed(2), figure, batch, jcTools),
                    new Target(16, name + "FFM / JCTools", speed(0.5), figure, ffm, jcTools),
                    new Target(
                            16,
                            name + "FFM taken in batches / singly",
                            speed(1),
                            figure,
                            batch.with("sendLoad", 1),
                            List.of(ffm))));
        }
    }

    private void takenInBatches() {
        Job singly = stream(BOUNDED, "FFM");
        add(
                16,
                "Stream: FFM taken in batches / singly",
                speed(1),
                singly.with("load", BATCH).with("sendLoad", 1),
                List.of(singly));
    }

    private void boundedForManyThreads() {
        List<String> mpscPeers = List.of(Queues.MPSC_ARRAY, Queues.MPSC_VAR_HANDLE);
        List<String> mpmcPeers = List.of(Queues.MPMC_ARRAY, Queues.MPMC_VAR_HANDLE);
        BiFunction<String, String, Job> oneToOne =
                (queue, way) -> stream(queue, way).with("values", CONTENDED_VALUES);
        BiFunction<String, String, Job> pairs =
                (queue, way) -> onThreads(Probe.PAIRS, queue, way, 2).with("sampled", 1);
        List<String> blocking = List.of(Queues.ARRAY_BLOCKING);
        bounded("mpsc, 1 to 1 / JCTools", "PHASE_MPSC", "OBJECT_MPSC", 1.5, oneToOne, mpscPeers);
        bounded("mpmc, 1 to 1 / JCTools", "PHASE_MPMC", "OBJECT_BOUNDED_MPMC", 1.2, oneToOne, mpmcPeers);
        bounded("mpmc, pairs on 2 threads / JCTools", "PHASE_MPMC", "OBJECT_BOUNDED_MPMC", 1.2, pairs, mpmcPeers);
        bounded("mpsc, 7 to 1 / ArrayBlockingQueue", "PHASE_MPSC", "OBJECT_MPSC", 1.5, manySendersTo(1), blocking);
        bounded(
                "mpmc, 4 to 4 / ArrayBlockingQueue",
                "PHASE_MPMC",
                "OBJECT_BOUNDED_MPMC",
                1.5,
                manySendersTo(4),
                blocking);
    }

    /** The queue of longs on each engine, and then the queue of objects. Objects are ready-made references. */
    private void bounded(
            String label,
            String longs,
            String objects,
            double objectsGoal,
            BiFunction<String, String, Job> jobOf,
            List<String> peers) {
        List<Job> others = each(peers, peer -> jobOf.apply(peer, REFERENCES));
        for (String engine : ENGINES) {
            add(17, engine + " " + label, speed(1.5), jobOf.apply(longs, engine), others);
        }
        add(17, "Objects " + label, speed(objectsGoal), jobOf.apply(objects, REFERENCES), others);
    }

    /** By offer and poll, with a yield after a failure. */
    private BiFunction<String, String, Job> manySendersTo(int receivers) {
        return (queue, way) -> onThreads(Probe.MANY_SENDERS, queue, way, MANY_THREADS)
                .with("receivers", receivers)
                .with("span", MANY_THREADS_SPAN);
    }

    private Job onThreads(Probe probe, String queue, String way, int threads) {
        return Job.of(probe, queue, way).onThreads(threads, CpuSet.of(placement.sender(), placement.receiver()));
    }

    private void events(EventGraph graph) {
        String name = "EventRing, " + graph.label;
        Job ours = eventJob(graph, "EVENT_RING", Job.UNNAMED);
        List<Job> peers = disruptors(graph);
        add(18, name + " / best Disruptor", speed(1.2), ours, peers);
        if (isCrowded(graph)) {
            List<Job> blocking = peers.stream()
                    .filter(peer -> peer.queue().equals(Queues.DISRUPTOR_BLOCKING))
                    .toList();
            add(18, name + " / blocking Disruptor", Goal.NONE, ours, blocking);
        }
        targets.add(new Target(18, name + ", heap bytes", Goal.NO_BYTES, "bytes", ours, List.of()));
    }

    private void eventBursts() {
        Job ours = eventJob(EventGraph.ONE_TO_ONE, "EVENT_RING", Job.UNNAMED).with("burst", LONGEST_BURST);
        List<Job> peers = each(disruptors(EventGraph.ONE_TO_ONE), peer -> peer.with("burst", LONGEST_BURST));
        for (String figure : List.of("p50", "p99")) {
            String label = "EventRing, burst of " + LONGEST_BURST + ", " + figure + " / best Disruptor";
            targets.add(new Target(18, label, Goal.NONE, figure, ours, peers));
        }
    }

    /** Its handlers are pinned as ours are. That may harm it if the senders then lack CPUs, so there it also runs unpinned. */
    private List<Job> disruptors(EventGraph graph) {
        List<Job> peers = new ArrayList<>(each(
                List.of(Queues.DISRUPTOR_YIELDING, Queues.DISRUPTOR_SLEEPING, Queues.DISRUPTOR_BLOCKING),
                strategy -> eventJob(graph, strategy, PEER)));
        if (!isCrowded(graph)) {
            peers.add(eventJob(graph, Queues.DISRUPTOR_SPINNING, PEER));
        } else if (graph.handlers() <= Affinity.allowed().size()) {
            peers.addAll(each(peers, peer -> peer.with("unpinned", 1)));
        }
        return peers;
    }

    private Job eventJob(EventGraph graph, String queue, String way) {
        return job(Probe.EVENTS, queue, way)
                .with("graph", graph)
                .with("span", isCrowded(graph) ? CROWDED_EVENTS_SPAN : 1);
    }

    private static boolean isCrowded(EventGraph graph) {
        return graph.threads() > Affinity.allowed().size();
    }

    /** JCTools is on Unsafe here, as it is with its core jar alone. */
    private void startUp(String engine, Goal goal) {
        Function<String, Job> bounded = way -> Job.of(Probe.START_UP, "bounded", way);
        Function<String, Job> unbounded = way -> Job.of(Probe.START_UP, "unbounded", way);
        add(19, "First value: " + engine + " / JCTools", goal, bounded.apply(engine), List.of(bounded.apply(PEER)));
        for (Function<String, Job> job : List.of(bounded, unbounded)) {
            Job ours = job.apply(engine);
            String label = "Slowest early call: " + engine + " " + ours.queue() + " / JCTools";
            targets.add(new Target(19, label, Goal.NONE, StartUps.WORST, ours, List.of(job.apply(PEER))));
        }
        if (engine.equals("FFM")) {
            Job batches = Job.of(Probe.START_UP, StartUps.BATCHES, engine);
            String label = "Slowest early call: FFM batches / JCTools";
            targets.add(new Target(19, label, Goal.NONE, StartUps.WORST, batches, List.of(bounded.apply(PEER))));
        }
    }

    private void messagesForMany(String engine) {
        BiFunction<String, String, Job> threeToOne =
                (queue, way) -> onThreads(Probe.MANY_SENDERS, queue, way, 4).with("span", MANY_THREADS_SPAN);
        add(
                20,
                engine + " messages, 3 to 1 / Agrona",
                speed(2),
                threeToOne.apply("MESSAGES", engine),
                List.of(threeToOne.apply(Queues.AGRONA_MANY_TO_ONE, PEER)));
        add(
                20,
                engine + " observer / Agrona's broadcast",
                speed(1),
                stream("OBSERVED_MESSAGES", engine),
                List.of(stream(Queues.AGRONA_BROADCAST, PEER)));
        Job version1 = stream("MESSAGES", engine).with("load", BATCH);
        add(20, engine + " version 2, 1 to 1 / version 1", time(1.1), version1.with("lanes", 2), List.of(version1));
        add(20, engine + " with 64 unused lanes / version 1", time(1.1), version1.with("lanes", 65), List.of(version1));
    }

    /** Both sides depend on the driver's thread, so where it has no CPU of its own they yield to it. */
    private void overAeron(String channel) {
        boolean udp = channel.equals("udp");
        Function<Job, Job> over = job -> Affinity.allowed().size() < 3
                ? job.with("channel", channel).with("yield", 1)
                : job.with("channel", channel);
        String name = "Aeron " + channel.toUpperCase(Locale.ROOT) + ", ";
        for (String queue : List.of(Queues.AERON_LONGS, Queues.AERON_MESSAGES)) {
            boolean longs = queue.equals(Queues.AERON_LONGS);
            Job ours = over.apply(stream(queue, Job.UNNAMED));
            // Fewer values a transfer, so that this slow peer's rounds are as short as the others.
            Job plain = over.apply(stream(queue, PEER)).with("values", udp ? 1 << 16 : 1 << 20);
            add(21, name + (longs ? "longs" : "messages") + " / plain", speed(longs ? 3 : 0.9), ours, List.of(plain));
            targets.add(new Target(
                    21,
                    name + (longs ? "longs" : "messages") + ", heap bytes",
                    Goal.NO_BYTES,
                    "bytes",
                    ours,
                    List.of()));
        }
        Function<String, Job> trip =
                way -> over.apply(job(Probe.TRIP, Queues.AERON_LONGS, way)).with("values", udp ? 64 : 1 << 10);
        add(21, name + "round trip / plain", time(1.1), trip.apply(Job.UNNAMED), List.of(trip.apply(PEER)));
    }

    private void allocation() {
        Map<Job, String> names = new LinkedHashMap<>();
        targets.stream()
                .filter(target -> Set.of(3, 5, 6, 7, 8, 11, 12).contains(target.row()))
                .filter(target -> target.ours().probe() != Probe.PLAIN)
                .forEach(target ->
                        names.putIfAbsent(target.ours(), target.label().replaceFirst(" / .*", "")));
        names.forEach((job, name) ->
                targets.add(new Target(13, name + ", heap bytes", Goal.NO_BYTES, "bytes", job, List.of())));
    }

    private static <T> List<Job> each(List<T> items, Function<T, Job> toJob) {
        return items.stream().map(toJob).toList();
    }

    private Job inShape(LoopShape shape, String queue, String way) {
        return shape == LoopShape.STOP_AND_GO
                ? stream(queue, way)
                : job(shape.probe, queue, way).with("shape", shape);
    }

    private Job stream(String queue, String way) {
        return job(Probe.PIPELINE, queue, way);
    }

    private Job job(Probe probe, String queue, String way) {
        return placement.place(Job.of(probe, queue, way));
    }

    private void add(int row, String label, Goal goal, Job ours, List<Job> others) {
        targets.add(new Target(row, label, goal, "nanos", ours, others));
    }
}
