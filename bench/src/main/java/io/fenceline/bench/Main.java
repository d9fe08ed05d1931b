package io.fenceline.bench;

import io.fenceline.Engine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command line of {@code bench/run}. */
@Command(
        name = "bench/run",
        subcommands = Burst.class,
        sortOptions = false,
        usageHelpAutoWidth = true,
        description = "Measures a two-stage pipeline (pinned sender, pinned receiver, every value checked) on"
                + " Fenceline's queues, and send/receive pairs on its many-to-many ones, beside JCTools and the JDK."
                + " Takes about a minute.")
public final class Main implements Callable<Integer> {
    /** Keeps a queue for each of some twenty processes within a small machine's memory. */
    private static final int MAX_CAPACITY = 1 << 24;

    /** The size of the arrays in {@code bench/c/pipeline.c}. */
    private static final int MAX_BATCH = 1 << 16;

    /** The size of the array in {@code bench/c/pairs.c}. */
    private static final int MAX_THREADS = 256;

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
            description = "Any of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}.")
    private List<QueueKind> queues = List.of(QueueKind.FAST_FORWARD, QueueKind.USPSC, QueueKind.LCRQ);

    @Option(
            names = "--engines",
            split = ",",
            paramLabel = "ENGINE",
            description = "Any of ${COMPLETION-CANDIDATES}, where C is C alone. Default: all.")
    private List<Way> ways = List.of(Way.values());

    @Option(names = "--capacity", paramLabel = "N", description = "Of the bounded queues. Default: ${DEFAULT-VALUE}.")
    private int capacity = 32_768;

    @Option(names = "--batch", paramLabel = "N", description = "Values a batch; 1 for none. Default: ${DEFAULT-VALUE}.")
    private int batch = 256;

    @Option(
            names = "--cpus",
            split = ",",
            paramLabel = "CPU",
            description = "The sender's CPU and the receiver's. Default: the first two allowed cores.")
    private List<Integer> cpus = List.of();

    @Option(
            names = "--threads",
            split = ",",
            paramLabel = "N",
            description = "For the many-to-many queues, pinned to the allowed CPUs in turn. Default: ${DEFAULT-VALUE}.")
    private List<Integer> threads = List.of(2);

    @Option(names = "--rounds", paramLabel = "N", description = "Measured rounds. Default: ${DEFAULT-VALUE}.")
    private int rounds = 5;

    @Option(names = "--millis", paramLabel = "N", description = "Time a row and round. Default: ${DEFAULT-VALUE}.")
    private int millis = 100;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Main() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, _) -> {
                    command.getErr().println("bench/run: " + failure.getMessage());
                    return failure instanceof IllegalArgumentException ? CommandLine.ExitCode.USAGE : 1;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException {
        requireRange("--capacity", capacity, MAX_CAPACITY);
        requireRange("--batch", batch, MAX_BATCH);
        threads.forEach(count -> requireRange("--threads", count, MAX_THREADS));
        requireRange("--rounds", rounds, 1000);
        requireRange("--millis", millis, 60_000);
        Optional<String> problem = Engine.FFM.whyUnavailable();
        if (problem.isPresent()) {
            throw new IOException("pinning and the native engines need the native library: " + problem.get());
        }
        Placement placement = cpus.isEmpty() ? Placement.automatic() : Placement.of(cpus);
        System.out.println("Capacity " + capacity + ", JDK " + Runtime.version() + ".");
        System.out.println(placement.describe());
        int pauseSteps = Pause.stepsInLongest();
        List<Job> jobs = contenders().stream()
                .map(contender -> new Job(contender, capacity, placement, pauseSteps))
                .toList();
        System.out.print("\n" + new Table(Rounds.run(jobs, rounds, millis)).render());
        return 0;
    }

    private List<Contender> contenders() {
        List<Contender> all = new ArrayList<>();
        for (Family family : Family.values()) {
            List<QueueKind> kinds =
                    queues.stream().filter(kind -> kind.family == family).toList();
            List<Integer> loads = family == Family.MANY_TO_MANY ? threads : List.of(1, batch);
            List<String> engines = ways.stream().map(Way::name).toList();
            kinds.forEach(kind -> loads.forEach(load -> all.addAll(kind.contenders(engines, load))));
            all.addAll(all.stream()
                    .filter(ours -> ours.family() == family)
                    .flatMap(ours -> family.peers(ours.load()).stream())
                    .toList());
        }
        return all.stream().distinct().toList();
    }

    static void requireRange(String option, int value, int most) {
        if (value < 1 || value > most) {
            throw new IllegalArgumentException(option + " must be from 1 to " + most + ", but is " + value);
        }
    }
}
