package io.fenceline.bench;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Pause;
import io.fenceline.bench.report.Compare;
import io.fenceline.bench.report.Redraw;
import io.fenceline.bench.run.CpuPair;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Limits;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Placement;
import io.fenceline.bench.run.Progress;
import io.fenceline.bench.run.Rounds;
import io.fenceline.bench.soak.Soak;
import io.fenceline.bench.study.Study;
import io.fenceline.bench.targets.Targets;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line of {@code bench/run}. */
@Command(
        name = "bench/run",
        subcommands = {Targets.class, Study.class, Redraw.class, Compare.class, Burst.class, Soak.class},
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Measures a two-stage pipeline (pinned sender, pinned receiver, every value checked) on"
                + " Fenceline's queues, and send/receive pairs on its many-to-many ones, beside JCTools and the JDK."
                + " Takes about a minute.")
public final class Main implements Callable<Integer> {
    /** The library's engines, and the C API with no JVM. */
    enum Way {
        C,
        FFM,
        JNI,
        JAVA
    }

    @Option(
            names = "--queues",
            split = ",",
            paramLabel = "QUEUE",
            completionCandidates = QueueKind.Names.class,
            description = "Any of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private List<QueueKind> queues =
            Stream.of("FAST_FORWARD", "USPSC", "LCRQ").map(QueueKind::named).toList();

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "ENGINE",
            description = "Any of ${COMPLETION-CANDIDATES}, where C is C alone. Default: all.")
    private List<Way> ways = List.of(Way.values());

    @Option(names = "--capacity", paramLabel = "N", description = "Of the bounded queues. Default: ${DEFAULT-VALUE}.")
    private int capacity = Job.CAPACITY;

    @Option(names = "--batch", paramLabel = "N", description = "Values a batch; 1 for none. Default: ${DEFAULT-VALUE}.")
    private int batch = 256;

    @Mixin
    CpuPair cpus = new CpuPair();

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "N",
            description = "For the many-to-many queues, pinned to the allowed CPUs in turn. Default: ${DEFAULT-VALUE}.")
    private List<Integer> threads = List.of(2);

    @Option(names = "--rounds", paramLabel = "N", description = "Measured rounds. Default: ${DEFAULT-VALUE}.")
    private int rounds = 15;

    @Option(names = "--millis", paramLabel = "N", description = "Time a row and round. Default: ${DEFAULT-VALUE}.")
    private int millis = 20;

    @Mixin
    Help help = new Help();

    private Main() {}

    public static void main(String[] args) {
        // A worker in mid-round would otherwise outlive an interrupted run.
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
        System.exit(new CommandLine(new Main())
                .registerConverter(QueueKind.class, QueueKind::named)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(Main::execute)
                .setExecutionExceptionHandler((failure, command, _) -> {
                    command.getErr().println("bench/run: " + failure.getMessage());
                    return failure instanceof IllegalArgumentException ? CommandLine.ExitCode.USAGE : 1;
                })
                .execute(args));
    }

    /** Options before a command would be this one's, and be ignored. */
    private static int execute(CommandLine.ParseResult parsed) {
        if (parsed.hasSubcommand() && !parsed.matchedOptions().isEmpty() && !parsed.isUsageHelpRequested()) {
            throw new CommandLine.ParameterException(
                    parsed.subcommand().commandSpec().commandLine(),
                    parsed.matchedOptions().getFirst().longestName() + " must come after the command");
        }
        return new CommandLine.RunLast().execute(parsed);
    }

    @Override
    public Integer call() throws IOException {
        Limits.requireRange("--capacity", capacity, Limits.MAX_CAPACITY);
        Limits.requireRange("--batch", batch, Limits.MAX_BATCH);
        threads.forEach(count -> Limits.requireRange("--threads", count, Limits.MAX_THREADS));
        if (capacity < Collections.max(threads)
                && queues.stream().anyMatch(kind -> kind.family() == Family.BOUNDED_MANY_TO_MANY)) {
            throw new IllegalArgumentException(
                    "--capacity must be at least --threads for pairs on a bounded queue, but is " + capacity);
        }
        Rounds.Effort effort = Limits.effort(rounds, millis, Rounds.Effort.WARM_UPS);
        Placement placement = cpus.placement();
        System.out.println("Capacity " + capacity + ", JDK " + Runtime.version() + ".");
        System.out.println(placement.describe());
        int pauseSteps = Pause.stepsInLongest();
        Function<Contender, Job> jobOf = contender -> contender.job(capacity, placement, pauseSteps);
        List<Job> jobs = contenders().stream().map(jobOf).toList();
        Map<Contender, Outcome> rows = new LinkedHashMap<>();
        try (var runner = new Rounds(effort, new Progress(effort.steps(jobs)))) {
            Map<Job, Outcome> outcomes = runner.run("", jobs);
            contenders()
                    .forEach(contender ->
                            rows.put(contender, Objects.requireNonNull(outcomes.get(jobOf.apply(contender)))));
        }
        System.out.print("\n" + Table.render(rows));
        return 0;
    }

    private List<Contender> contenders() {
        List<Contender> all = new ArrayList<>();
        for (Family family : Family.values()) {
            List<QueueKind> kinds =
                    queues.stream().filter(kind -> kind.family() == family).toList();
            List<Integer> loads = family.runsPairs() ? threads : List.of(1, batch);
            List<String> engines = ways.stream().map(Way::name).toList();
            kinds.forEach(kind -> loads.forEach(load -> all.addAll(kind.contenders(engines, load))));
            all.addAll(all.stream()
                    .filter(ours -> ours.family() == family)
                    .flatMap(ours -> family.peers(ours.load()).stream())
                    .toList());
        }
        return all.stream().distinct().toList();
    }
}
