package io.fenceline.bench.study;

import io.fenceline.bench.report.ResultFiles;
import io.fenceline.bench.report.Results;
import io.fenceline.bench.run.Environment;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Placement;
import io.fenceline.bench.run.Progress;
import io.fenceline.bench.run.Rounds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bench/run study}. It saves after every chart, so an interrupted run keeps what it has finished. */
@Command(
        name = "study",
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Runs the papers' experiments, JVM against native, and writes a report. Takes about 25 minutes.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Study implements Callable<Integer> {
    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "For results.json, results.csv and report.html. Default: study-<date and time>.")
    Path folder = Path.of("study-"
            + DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT)
                    .format(LocalDateTime.now(ZoneId.systemDefault())));

    @Mixin
    StudyOptions options;

    @Mixin
    Help help;

    public Study() {}

    @Override
    public Integer call() throws IOException {
        Rounds.Effort effort = options.effort();
        Setup setup = options.setup();
        List<Experiment> experiments = options.select(Experiment.all(setup));
        prepareFolder();
        Map<String, String> environment = Environment.describe();
        environment.put(
                "CPUs used",
                setup.cpus()
                        + Placement.best(setup.cpus(), setup.topology())
                                .map(pair -> "; two threads run on " + pair.sender() + " and " + pair.receiver()
                                        + " unless a chart says otherwise")
                                .orElse(""));
        environment.put(
                "Settings",
                effort.rounds() + " rounds of " + effort.millis() + " ms after " + effort.warmUps()
                        + " warm-ups; capacity " + setup.capacity());
        var progress = new Progress(experiments.stream()
                .mapToInt(experiment -> effort.steps(experiment.trials().stream()
                        .flatMap(trial -> trial.jobs().stream())
                        .toList()))
                .sum());
        List<Results.Experiment> finished = new ArrayList<>();
        ResultFiles.save(new Results(Results.FORMAT_VERSION, false, environment, finished), folder);
        System.out.println("Saving to " + folder + " after every chart.");
        for (Experiment experiment : experiments) {
            String id = experiment.id().name().toLowerCase(Locale.ROOT);
            List<Results.Chart> charts = new ArrayList<>();
            finished.add(
                    new Results.Experiment(id, experiment.title(), experiment.method(), experiment.paper(), charts));
            try (var rounds = new Rounds(effort, progress)) {
                for (Trial trial : experiment.trials()) {
                    String stage = id + ", chart " + (charts.size() + 1) + " of "
                            + experiment.trials().size() + ", ";
                    charts.add(trial.chart(rounds.run(stage, trial.jobs())));
                    ResultFiles.save(new Results(Results.FORMAT_VERSION, false, environment, finished), folder);
                }
            }
        }
        ResultFiles.save(new Results(Results.FORMAT_VERSION, true, environment, finished), folder);
        System.out.println(folder.resolve(ResultFiles.REPORT_NAME));
        return 0;
    }

    private void prepareFolder() {
        if (Files.exists(folder.resolve(ResultFiles.JSON_NAME))) {
            throw new IllegalArgumentException(folder + " already holds a study's results; give --out another folder");
        }
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new IllegalArgumentException(
                    "--out must be a folder that can be written, but " + folder + " is not: " + e, e);
        }
    }
}
