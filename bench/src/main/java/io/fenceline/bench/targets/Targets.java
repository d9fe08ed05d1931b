package io.fenceline.bench.targets;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Pause;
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
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bench/run targets}. A miss is reported and is no failure, so the exit status is 0. */
@Command(
        name = "targets",
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Measures every speed target in one run, and says which are met. Takes about 6 minutes.")
public final class Targets implements Callable<Integer> {
    private static final String ROW = "%3s %-52s %7s %7s %6s %-11s %6s  %s%n";

    @Option(names = "--rows", split = ",", paramLabel = "N", description = "Any from 1 to 15. Default: all.")
    List<Integer> rows = List.of();

    @Mixin
    CpuPair cpus = new CpuPair();

    @Option(names = "--rounds", paramLabel = "N", description = "Measured rounds. Default: ${DEFAULT-VALUE}.")
    int rounds = 11;

    @Option(
            names = "--millis",
            paramLabel = "N",
            description = "Time a contender and round. Default: ${DEFAULT-VALUE}.")
    int millis = 100;

    @Option(names = "--chart", paramLabel = "FILE.svg", description = "Also draws the speeds against other libraries.")
    @Nullable
    Path chart;

    @Mixin
    Help help = new Help();

    public Targets() {}

    @Override
    public Integer call() throws IOException {
        rows.forEach(row -> Limits.requireRange("--rows", row, TargetList.ROWS));
        Rounds.Effort effort = Limits.effort(rounds, millis, Rounds.Effort.WARM_UPS);
        Placement placement = cpus.placement();
        List<Target> targets = TargetList.of(placement, Pause.stepsInLongest()).stream()
                .filter(target -> rows.isEmpty() || rows.contains(target.row()))
                .toList();
        Environment.describe().forEach((name, value) -> System.out.println(name + ": " + value));
        System.out.println(placement.describe());
        List<Job> jobs = targets.stream().flatMap(Target::jobs).toList();
        Map<Job, Outcome> outcomes;
        try (var runner = new Rounds(effort, new Progress(effort.steps(jobs)))) {
            outcomes = runner.run("", jobs);
        }
        List<Target.Score> scores = new ArrayList<>();
        System.out.printf("%n" + ROW, "Row", "Ours / other", "ns", "other", "ratio", "spread", "target", "verdict");
        for (Target target : targets) {
            Optional<Target.Score> score = target.score(job -> Objects.requireNonNull(outcomes.get(job)));
            score.ifPresent(scores::add);
            System.out.print(score.map(Targets::row)
                    .orElseGet(() ->
                            ROW.formatted(target.row(), target.label(), "", "", "", "", "", "no peer installed")));
        }
        System.out.printf(
                "%n%d of %d met. The ratio is of the medians; the spread is that of the rounds' own ratios, and a verdict with ?"
                        + " has rounds on both sides.%n",
                scores.stream().filter(Target.Score::isMet).count(), scores.size());
        if (chart != null) {
            Files.writeString(chart, BarChart.of(scores));
        }
        return 0;
    }

    private static String row(Target.Score score) {
        Target target = score.target();
        return ROW.formatted(
                target.row(),
                target.label(),
                decimal(score.ourNanos()),
                decimal(score.otherNanos()),
                decimal(score.value()),
                decimal(score.rounds().min()) + "-" + decimal(score.rounds().max()),
                switch (target.kind()) {
                    case SPEED -> ">=" + target.goal();
                    case TIME -> "<=" + target.goal();
                    case BYTES -> "0";
                },
                (score.isMet() ? "met" : "MISSED") + (score.isSettled() ? "" : "?"));
    }

    static String decimal(double value) {
        return Double.isNaN(value)
                ? ""
                : String.format(Locale.ROOT, value < 10 ? "%.2f" : value < 100 ? "%.1f" : "%.0f", value);
    }
}
