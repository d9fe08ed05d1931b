package io.fenceline.bench.study;

import static io.fenceline.bench.probe.Probe.PAIRS;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The experiments of the LCRQ paper. */
final class LcrqExperiment {
    private static final int PREFILL = 1 << 16;
    private static final String A_PAIR = "ns a pair";
    private static final String LCRQ = "LCRQ, C";

    private LcrqExperiment() {}

    static Experiment of(Setup setup) {
        int full = setup.fullLoad();
        String with = " (here with " + full + " threads)";
        UnaryOperator<Job> pausing = job -> job.with("pause", setup.pauseSteps());
        UnaryOperator<Job> fullLoad = job -> pausing.apply(job).onThreads(full, setup.cpus());
        List<Trial> trials = new ArrayList<>(List.of(
                counter(setup, "A contended counter", "ns an increment")
                        .claim("Fetch-and-add beats a CAS loop" + with, full, "FETCH_AND_ADD, C", "CAS_LOOP, C"),
                counter(setup, "The counter's atomic instructions", "attempts an increment")
                        .showing("attempts")));
        for (int prefill : List.of(0, PREFILL)) {
            String start = prefill == 0 ? "empty" : "prefilled";
            UnaryOperator<Job> filled = job -> pausing.apply(job).with("prefill", prefill);
            trials.add(inC(setup.overThreads("Pairs in C, " + start, A_PAIR, setup.threads())
                            .each(filled))
                    .claim(
                            "From 10 threads on, " + start + ": LCRQ, CC-Queue, flat combining, Michael-Scott" + with,
                            full,
                            LCRQ,
                            "CC_QUEUE",
                            "FLAT_COMBINING",
                            "MS_QUEUE")
                    .claim("Beyond 4 threads, " + start + ": LCRQ beats LCRQ-CAS" + with, full, LCRQ, "LCRQ_CAS"));
            trials.add(onTheJvm(setup.overThreads("Pairs on the JVM, " + start, A_PAIR, setup.threads())
                    .each(filled)));
        }
        UnaryOperator<Job> timed = job -> fullLoad.apply(job).with("percentiles", 1);
        trials.add(inC(new Trial("The time of one call in C, with " + full + " threads", "ns")
                        .each(timed)
                        .overPercentiles())
                .claim("LCRQ's calls are quicker than CC-Queue's" + with, "p50", LCRQ, "CC_QUEUE"));
        trials.add(onTheJvm(new Trial("The time of one call on the JVM, with " + full + " threads", "ns")
                .each(timed)
                .overPercentiles()));
        List<Integer> rings = Stream.concat(Stream.of(8), setup.sizes().stream())
                .sorted()
                .distinct()
                .toList();
        trials.add(new Trial("LCRQ by ring size, with " + full + " threads", A_PAIR)
                .each(fullLoad)
                .add(Entry.ours(PAIRS, "LCRQ"))
                .over("cells a ring", rings, (job, cells) -> job.with("segment", cells))
                .claimOf(
                        "Larger rings are quicker, until one has room for all threads" + with,
                        LCRQ,
                        rings.getLast(),
                        rings.getFirst()));
        return new Experiment(
                Experiment.Name.LCRQ,
                "4. Many senders and receivers",
                "Threads are pinned to the CPUs in turn. In the pairs each sends a value and receives one, with a random pause of"
                        + " up to 100 ns after each call; a figure is the wall time over all threads, pauses included. A prefilled"
                        + " queue starts with " + PREFILL + " values. The time of one call includes reading the clock.",
                "Morrison and Afek (2013), on one 10-core socket: LCRQ leads only beyond 2 threads. From 10 on it is 1.5 times as"
                        + " fast as CC-Queue, over 2.5 times flat combining and over 3 times Michael-Scott. LCRQ-CAS keeps up to 4"
                        + " threads. Rings of 32 cells are enough to beat CC-Queue. With fewer threads than a ranking is stated"
                        + " for, a different one here does not contradict the paper.",
                trials);
    }

    private static Trial counter(Setup setup, String title, String unit) {
        return setup.overThreads(title, unit, setup.threads())
                .add(Entry.on(Group.C, Probe.COUNTER, "FETCH_AND_ADD", "CAS_LOOP"))
                .add(Entry.on(Group.JAVA, Probe.COUNTER, "FETCH_AND_ADD", "CAS_LOOP"));
    }

    private static Trial inC(Trial trial) {
        return trial.add(Entry.on(Group.C, PAIRS, "LCRQ", "LCRQ_H"))
                .add(Entry.on(
                        Group.C_PEER,
                        PAIRS,
                        "LCRQ_CAS",
                        "CC_QUEUE",
                        "H_QUEUE",
                        "FLAT_COMBINING",
                        "MS_QUEUE",
                        "TWO_LOCK"));
    }

    private static Trial onTheJvm(Trial trial) {
        return trial.add(Entry.ours(PAIRS, "LCRQ"))
                .add(Entry.jvmPeers(PAIRS, Job.BOXED, Queues.MPMC_XADD, Queues.CONCURRENT_LINKED));
    }
}
