package io.fenceline.bench.targets;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Pause;
import io.fenceline.bench.run.Cores;
import io.fenceline.bench.run.CpuPair;
import io.fenceline.bench.run.Environment;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Limits;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Placement;
import io.fenceline.bench.run.Progress;
import io.fenceline.bench.run.Rounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bench/run targets}. A miss is reported and is no failure, so the exit status is 0. */
@Command(
        name = "targets",
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Measures every speed target in one run, and says which are met. Takes about 24 minutes.")
public final class Targets implements Callable<Integer> {
    private static final String ROW = "%3s %-61s %7s %7s %6s %-11s %6s %6s  %s%n";

    @Option(
            names = "--rows",
            split = ",",
            paramLabel = "N",
            description = "Any from 1 to " + TargetList.ROWS + ". Default: all.")
    List<Integer> rows = List.of();

    @Option(names = "--only", paramLabel = "TEXT", description = "Of those rows, only the lines that have this text.")
    String only = "";

    @Mixin
    CpuPair cpus = new CpuPair();

    @Option(names = "--rounds", paramLabel = "N", description = "Measured rounds. Default: ${DEFAULT-VALUE}.")
    int rounds = 51;

    @Option(
            names = "--millis",
            paramLabel = "N",
            description = "Time a contender and round. Default: ${DEFAULT-VALUE}.")
    int millis = 15;

    @Option(
            names = "--forks",
            paramLabel = "N",
            description = "Processes of each contender that share the rounds. Default: ${DEFAULT-VALUE}.")
    int forks = 3;

    @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draws the speeds against other libraries.")
    @Nullable
    Path chart;

    @Mixin
    Help help = new Help();

    public Targets() {}

    @Override
    public Integer call() throws IOException {
        rows.forEach(row -> Limits.requireRange("--rows", row, TargetList.ROWS));
        Limits.requireRange("--forks", forks, 1000);
        Rounds.Effort effort =
                Limits.effort(rounds, millis, Rounds.Effort.WARM_UPS).inForks(forks);
        Placement placement = cpus.placement();
        List<Target> targets = TargetList.of(placement, Pause.stepsInLongest()).stream()
                .filter(target -> rows.isEmpty() || rows.contains(target.row()))
                .filter(target -> target.label().contains(only))
                .toList();
        if (targets.isEmpty()) {
            throw new IllegalArgumentException("--only matches no line of those rows: " + only);
        }
        Environment.describe().forEach((name, value) -> System.out.println(name + ": " + value));
        System.out.println(placement.describe());
        List<Job> jobs = targets.stream().flatMap(Target::jobs).toList();
        Map<Job, Outcome> outcomes;
        try (var runner = new Rounds(effort, new Progress(effort.steps(jobs)))) {
            outcomes = runner.run("", jobs);
        }
        System.out.printf("%n%s%n", Cores.describe(outcomes.values()));
        Function<Job, Outcome> outcomeOf = job -> Objects.requireNonNull(outcomes.get(job));
        List<Target.Score> fullest = List.of();
        for (Cores cores : Cores.seenIn(outcomes.values())) {
            List<Target.Score> scores = report(targets, outcomeOf, cores, effort);
            fullest = scores.size() > fullest.size() ? scores : fullest;
        }
        System.out.printf(
                "%nA time is the geometric mean of the middle eight tenths of the like rounds. The spread is that of"
                        + " the forks' own ratios, and a verdict with ? has forks on both sides.%n");
        if (chart != null) {
            Files.writeString(chart, BarChart.of(fullest));
        }
        return 0;
    }

    private static List<Target.Score> report(
            List<Target> targets, Function<Job, Outcome> outcomes, Cores cores, Rounds.Effort effort) {
        List<Target.Score> scores = new ArrayList<>();
        var table = new StringBuilder(ROW.formatted(
                "Row",
                "On " + cores + " cores: ours / other",
                "ns",
                "other",
                "ratio",
                "spread",
                "rounds",
                "target",
                "verdict"));
        for (Target target : targets) {
            Optional<Target.Score> score = target.score(outcomes, cores, effort);
            score.ifPresent(scores::add);
            String why = target.lacksPeers(outcomes) ? "no peer installed" : "too few rounds";
            table.append(score.map(Targets::row)
                    .orElseGet(() -> ROW.formatted(target.row(), target.label(), "", "", "", "", "", "", why)));
        }
        if (scores.isEmpty() && targets.stream().noneMatch(target -> target.lacksPeers(outcomes))) {
            System.out.printf("%nToo few rounds were on %s cores to compare anything.%n", cores);
            return scores;
        }
        List<Target.Score> judged =
                scores.stream().filter(score -> score.target().goal().isSet()).toList();
        System.out.printf(
                "%n%s%d of %d met on %s cores.%n",
                table, judged.stream().filter(Target.Score::isMet).count(), judged.size(), cores);
        System.out.print(Fairness.table(scores));
        return scores;
    }

    private static String row(Target.Score score) {
        Target target = score.target();
        String verdict = (score.isMet() ? "met" : "MISSED") + (score.isSettled() ? "" : "?");
        return ROW.formatted(
                target.row(),
                target.label(),
                decimal(score.ours()),
                decimal(score.other()),
                decimal(score.value()),
                score.forks().isEmpty()
                        ? ""
                        : decimal(score.forks().min()) + "-"
                                + decimal(score.forks().max()),
                score.rounds(),
                target.goal().describe(score.cores()),
                target.goal().isSet() ? verdict : "");
    }

    static String decimal(double value) {
        return Double.isNaN(value)
                ? ""
                : String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%.0f", value);
    }
}
