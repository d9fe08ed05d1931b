package io.fenceline.bench.study;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Pause;
import io.fenceline.bench.run.Limits;
import io.fenceline.bench.run.Rounds;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to measure and how hard. An option that is not given follows from {@code --quick}. */
final class StudyOptions {
    /** The largest cache that the library takes. */
    private static final int MAX_SIZE = 1 << 20;

    @Option(names = "--quick", description = "Fewer sizes and shorter rounds: about 4 minutes, and rough.")
    boolean quick;

    @Option(
            names = "--experiments",
            split = ",",
            paramLabel = "NAME",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Experiment.Name> experiments = List.of(Experiment.Name.values());

    @Option(
            names = "--queues",
            split = ",",
            paramLabel = "QUEUE",
            description = "By the queue column of results.csv. Default: all.")
    List<String> queues = List.of();

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "ENGINE",
            description = "Any of ${COMPLETION-CANDIDATES}. Default: all.")
    List<Group> engines = List.of(Group.values());

    @Option(
            names = "--cpus",
            paramLabel = "LIST",
            description = "The CPUs to choose from, such as 0-3,8. Default: the allowed ones.")
    String cpus = "";

    @Option(
            names = "--sizes",
            split = ",",
            paramLabel = "N",
            description = "Of buffers, caches and rings: powers of two.")
    List<Integer> sizes = List.of();

    @Option(
            names = "--batches",
            split = ",",
            paramLabel = "N",
            description = "Values a call, for the price of crossing.")
    List<Integer> batches = List.of();

    @Option(names = "--threads", split = ",", paramLabel = "N", description = "Default: from 1 to more than the CPUs.")
    List<Integer> threads = List.of();

    @Option(names = "--capacity", paramLabel = "N", description = "Where it is not swept. Default: ${DEFAULT-VALUE}.")
    int capacity = Job.CAPACITY;

    @Option(
            names = "--values",
            paramLabel = "N",
            description = "In a transfer. Default: 2^20, and 2^24 for the slides.")
    @Nullable
    Integer values;

    @Option(
            names = "--interval",
            paramLabel = "NANOS",
            description = "Between values, for latency. Default: ${DEFAULT-VALUE}.")
    int interval = 10_000;

    @Option(names = "--rounds", paramLabel = "N", description = "Measured rounds. Default: 7.")
    @Nullable
    Integer rounds;

    @Option(names = "--millis", paramLabel = "N", description = "Time a point and round. Default: 250.")
    @Nullable
    Integer millis;

    @Option(
            names = "--warm-ups",
            paramLabel = "N",
            description = "Unmeasured rounds for each JVM. Default: ${DEFAULT-VALUE}.")
    int warmUps = Rounds.Effort.WARM_UPS;

    Rounds.Effort effort() throws IOException {
        Limits.requireRange("--warm-ups", warmUps, 0, 100);
        return Limits.effort(
                Objects.requireNonNullElse(rounds, quick ? 3 : 7),
                Objects.requireNonNullElse(millis, quick ? 20 : 250),
                warmUps);
    }

    Setup setup() {
        CpuSet chosen = cpus.isBlank() ? Affinity.allowed() : CpuSet.parse(cpus);
        Affinity.pin(chosen).close();
        Limits.requireRange("--capacity", capacity, Limits.MAX_CAPACITY);
        Limits.requireRange("--interval", interval, 100, 1_000_000_000);
        int inPipeline = Objects.requireNonNullElse(values, quick ? 1 << 16 : 1 << 20);
        Limits.requireRange("--values", inPipeline, Limits.MAX_VALUES);
        if (sizes.stream().anyMatch(size -> size < 2 || size > MAX_SIZE || Integer.bitCount(size) != 1)) {
            throw new IllegalArgumentException(
                    "--sizes must be powers of two from 2 to " + MAX_SIZE + ", but are " + sizes);
        }
        return new Setup(
                chosen,
                Topology.system(),
                capacity,
                sweep("--sizes", sizes, MAX_SIZE, quick ? List.of(64, 8192) : List.of(64, 256, 1024, 8192, 32_768)),
                sweep(
                        "--batches",
                        batches,
                        Limits.MAX_BATCH,
                        quick ? List.of(1, 16, 256) : List.of(1, 2, 4, 8, 16, 64, 256, 1024)),
                sweep("--threads", threads, Limits.MAX_THREADS, usualThreads(chosen.size())),
                inPipeline,
                Objects.requireNonNullElse(values, quick ? 1 << 18 : 1 << 24),
                interval,
                Pause.stepsInLongest());
    }

    /** As many counts on a large machine as on a small one, so that a study takes about as long. */
    private List<Integer> usualThreads(int cpuCount) {
        Stream<Integer> counts = quick
                ? Stream.of(cpuCount, 2 * cpuCount)
                : Stream.of(1, 2, cpuCount / 2, cpuCount, 2 * cpuCount, cpuCount < 4 ? 8 : 1);
        return counts.map(count -> Math.clamp(count, 1, Limits.MAX_THREADS)).toList();
    }

    private static List<Integer> sweep(String option, List<Integer> given, int most, List<Integer> usual) {
        given.forEach(value -> Limits.requireRange(option, value, most));
        return (given.isEmpty() ? usual : given).stream().sorted().distinct().toList();
    }

    /** The experiments, with only the charts and the entries that were asked for. */
    List<Experiment> select(List<Experiment> all) {
        var known = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        all.forEach(experiment -> experiment
                .trials()
                .forEach(trial ->
                        trial.entries().forEach(entry -> known.add(entry.job().queue()))));
        var wanted = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String queue : queues) {
            if (!known.contains(queue.strip())) {
                throw new IllegalArgumentException(
                        "--queues takes any of " + String.join(", ", known) + "; but not \"" + queue + "\"");
            }
            wanted.add(queue.strip());
        }
        List<Experiment> selected = new ArrayList<>();
        for (Experiment experiment : all) {
            experiment
                    .trials()
                    .forEach(trial -> trial.entries()
                            .removeIf(entry -> !engines.contains(entry.group())
                                    || !(wanted.isEmpty()
                                            || wanted.contains(entry.job().queue()))));
            List<Trial> trials = experiment.trials().stream()
                    .filter(trial -> !trial.entries().isEmpty())
                    .toList();
            if (experiments.contains(experiment.id()) && !trials.isEmpty()) {
                selected.add(new Experiment(
                        experiment.id(), experiment.title(), experiment.method(), experiment.paper(), trials));
            }
        }
        if (selected.isEmpty()) {
            throw new IllegalArgumentException(
                    "none of the experiments " + experiments + " runs those queues on " + engines);
        }
        return selected;
    }
}
