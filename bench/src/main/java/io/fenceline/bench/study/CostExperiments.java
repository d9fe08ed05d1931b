package io.fenceline.bench.study;

import static io.fenceline.bench.probe.Probe.CALL;
import static io.fenceline.bench.probe.Probe.PIPELINE;
import static io.fenceline.bench.probe.Probe.TRIP;

import io.fenceline.Wait;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What the parts cost: crossing into C, fences, sharing a line, waiting, and the machine's own limits. */
final class CostExperiments {
    private static final String NO_PAPER = "None of the papers measures this.";
    private static final String A_TRIP = "ns a round trip";

    private CostExperiments() {}

    static Experiment crossing(Setup setup) {
        return new Experiment(
                Experiment.Name.CROSSING,
                "5. The price of crossing",
                "An empty C function is called in a loop; a critical FFM call skips the thread's change of state. Then the pipeline"
                        + " runs in batches, which spread that price. The findings give the sizes at which native is ahead of Java.",
                NO_PAPER,
                List.of(
                        setup.solo("An empty call", "ns a call")
                                .add(Entry.on(Group.C, CALL, "EMPTY_CALL"))
                                .add(Entry.on(Group.JNI, CALL, "EMPTY_CALL"))
                                .add(Entry.on(Group.FFM, CALL, "EMPTY_CALL", "CRITICAL_CALL")),
                        setup.stream("The pipeline by batch size")
                                .add(Entry.ours(PIPELINE, "FAST_FORWARD"))
                                .over("values a call", setup.batches(), (job, batch) -> job.with("load", batch))));
    }

    static Experiment fences(Setup setup) {
        return new Experiment(
                Experiment.Name.FENCES,
                "6. Fences, false sharing and pinning",
                "A fence is timed after a plain store on one thread, and then before the slot's store in a FastForward ring with no"
                        + " refinements. On FFM the fences are those of Fenceline's Fences class. The unpadded ring keeps both"
                        + " ends' private positions in one cache line.",
                NO_PAPER
                        + " The uSPSC paper's queues ask for a store fence before publishing, which on x86 needs no instruction.",
                List.of(
                        everyFence(setup.solo("A store and a fence", "ns"), Probe.FENCE, "")
                                .add(Entry.on(Group.JAVA, Probe.FENCE, "ACQUIRE_FENCE")),
                        everyFence(setup.stream("A fence inside push"), PIPELINE, "RING_"),
                        setup.stream("Padded against unpadded")
                                .add(Entry.on(Group.C, PIPELINE, "RING_COMPILER", "RING_UNPADDED"))
                                .add(Entry.on(Group.JAVA, PIPELINE, "RING_RELEASE_FENCE", "RING_UNPADDED")),
                        setup.stream("Pinned against unpinned")
                                .add(Entry.ours(PIPELINE, "FAST_FORWARD").stream()
                                        .flatMap(entry -> Stream.of(
                                                entry.called("pinned"),
                                                entry.called("unpinned")
                                                        .with("sender", Job.UNPINNED)
                                                        .with("receiver", Job.UNPINNED)))
                                        .toList())));
    }

    private static Trial everyFence(Trial trial, Probe probe, String prefix) {
        return trial.add(Entry.on(
                        Group.C,
                        probe,
                        prefix + "COMPILER",
                        prefix + "SFENCE",
                        prefix + "MFENCE",
                        prefix + "LOCKED_ADD"))
                .add(Entry.on(Group.FFM, probe, prefix + "SFENCE", prefix + "MFENCE"))
                .add(Entry.on(
                        Group.JAVA,
                        probe,
                        prefix + "RELEASE_FENCE",
                        prefix + "STORE_STORE_FENCE",
                        prefix + "FULL_FENCE"));
    }

    static Experiment latency(Setup setup) {
        Trial trips = setup.pair("A round trip over two queues", A_TRIP)
                .add(waiting(Entry.ours(TRIP, "FAST_FORWARD"), "POLL"))
                .add(waiting(Entry.jvmPeers(TRIP, Job.REFERENCES, Queues.SPSC_ARRAY), "POLL"))
                .add(waiting(Entry.jvmPeers(TRIP, Job.REFERENCES, Queues.ARRAY_BLOCKING), Wait.PARK.name()))
                .add(Entry.on(Group.C_PEER, TRIP, "TWO_LINES"));
        List<Trial> trials = new ArrayList<>(List.of(trips));
        for (Wait wait : Wait.values()) {
            trips.add(waiting(Entry.ours(TRIP, "FAST_FORWARD"), wait.name()));
            trials.add(setup.pair("One-way latency with " + wait, "ns")
                    .add(Entry.ours(Probe.LATENCY, "FAST_FORWARD"))
                    .each(job -> job.with("wait", wait).with("interval", setup.intervalNanos()))
                    .overPercentiles());
        }
        return new Experiment(
                Experiment.Name.LATENCY,
                "7. Round trip and latency",
                "POLL is offer and poll in a spinning loop; the others are put and take with that way of waiting. For one-way latency"
                        + " a value is due every " + setup.intervalNanos()
                        + " ns, and its time runs from when it was due. Each"
                        + " round gives its own percentiles, so p99.99 is the round's worst unless the round has 10,000 values.",
                NO_PAPER,
                trials);
    }

    private static List<Entry> waiting(List<Entry> entries, String wait) {
        return entries.stream()
                .map(entry -> entry.called(wait).with("wait", wait))
                .toList();
    }

    static Experiment yardsticks(Setup setup) {
        return new Experiment(
                Experiment.Name.YARDSTICKS,
                "8. The machine's yardsticks",
                "Plain C with no queue. Two threads bounce one cache line, or one for each direction. Then one writes 32 KiB blocks"
                        + " of numbers, which the other reads and checks.",
                NO_PAPER,
                List.of(
                        setup.pair("Bouncing a cache line", A_TRIP)
                                .add(Entry.on(Group.C_PEER, TRIP, "ONE_LINE", "TWO_LINES")),
                        setup.stream("Block copy").add(Entry.on(Group.C_PEER, PIPELINE, "BLOCK_COPY"))));
    }
}
