package io.fenceline.bench.study;

import static io.fenceline.bench.probe.Probe.MANY_SENDERS;
import static io.fenceline.bench.probe.Probe.PAIRS;
import static io.fenceline.bench.probe.Probe.PIPELINE;

import io.fenceline.Wait;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import io.fenceline.bench.probe.Shares;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** The bounded queues for many threads: their speed, and what it costs the sender that fares worst. */
final class BoundedExperiment {
    /** Ours for longs and for objects, and JCTools' matching queue in its two forms. */
    private record Rivals(String longs, String objects, String onUnsafe, String onVarHandles) {
        /** JCTools' queues have no blocking calls. */
        List<Entry> entries(Probe probe, boolean blocks) {
            return Stream.of(
                            Entry.ours(probe, longs),
                            Entry.objects(probe, objects),
                            blocks ? List.<Entry>of() : Entry.jvmPeers(probe, Job.REFERENCES, onUnsafe, onVarHandles),
                            Entry.jvmPeers(probe, Job.REFERENCES, Queues.ARRAY_BLOCKING))
                    .flatMap(List::stream)
                    .filter(entry -> probe != MANY_SENDERS || entry.group() != Group.C)
                    .toList();
        }
    }

    private static final Rivals MPSC =
            new Rivals("PHASE_MPSC", "OBJECT_MPSC", Queues.MPSC_ARRAY, Queues.MPSC_VAR_HANDLE);
    private static final Rivals MPMC =
            new Rivals("PHASE_MPMC", "OBJECT_BOUNDED_MPMC", Queues.MPMC_ARRAY, Queues.MPMC_VAR_HANDLE);

    private BoundedExperiment() {}

    static Experiment of(Setup setup) {
        int threads = Math.max(setup.threads().getLast(), 2);
        List<Trial> trials = new ArrayList<>(List.of(
                setup.stream("mpsc, one sender to one receiver").add(MPSC.entries(PIPELINE, false)),
                setup.stream("mpmc, one sender to one receiver").add(MPMC.entries(PIPELINE, false)),
                setup.overThreads("mpmc, pairs", "ns a pair", setup.threads())
                        .each(job -> job.with("pause", setup.pauseSteps())
                                .with("capacity", Math.max(setup.capacity(), threads)))
                        .add(MPMC.entries(PAIRS, false))));
        for (boolean blocks : List.of(false, true)) {
            trials.addAll(manySenders(setup, "mpsc", MPSC, threads - 1, 1, blocks));
            trials.addAll(manySenders(setup, "mpmc", MPMC, threads - threads / 2, threads / 2, blocks));
        }
        return new Experiment(
                Experiment.Name.BOUNDED,
                "9. Bounded queues for many threads",
                "The pipeline and the pairs are those of the experiments above. Then several senders run flat out for a fixed"
                        + " time, pinned to the CPUs in turn. A queue can be quick by starving one of them, so their shares and a"
                        + " sample of their calls are shown too. A send is timed with its retries or its wait. Queues of objects"
                        + " pass ready-made references.",
                "None of the papers measures this.",
                trials);
    }

    /** The charts show different figures of the same rounds. */
    private static List<Trial> manySenders(
            Setup setup, String name, Rivals rivals, int senders, int receivers, boolean blocks) {
        String title = name + ", " + senders + " to " + receivers + (blocks ? ", put and take" : ", offer and poll");
        BiFunction<String, String, Trial> chart = (subject, unit) -> new Trial(title + subject, unit)
                .each(job -> job.onThreads(senders + receivers, setup.cpus())
                        .with("receivers", receivers)
                        .with("capacity", setup.capacity())
                        .with("wait", blocks ? Wait.PARK : "POLL"))
                .add(rivals.entries(MANY_SENDERS, blocks));
        return List.of(
                chart.apply("", Setup.A_VALUE),
                chart.apply(": the largest share", "of all values").showing(Shares.MOST),
                chart.apply(": the smallest share", "values in all for each of that sender's")
                        .showing(Shares.ALL_PER_LEAST),
                chart.apply(": the time of one send", "ns").overPercentiles());
    }
}
