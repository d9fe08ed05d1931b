package io.fenceline.bench.probe;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JVM of one contender. It reads a {@link Job} a line, measures for the job's "millis" on a new queue, and answers
 * "result name=figure ...". The C program may answer "absent" and a reason. Between lines it is idle, so contenders can
 * take turns in short rounds and still start and warm up only once. That is why JMH does not fork here.
 */
public final class Worker {
    /** The contender's name, for choices that must be constants to the JIT. */
    static final String QUEUE_PROPERTY = "bench.queue";

    /** More than wraps a ring or fills a segment. */
    private static final int VALUES_TO_VERIFY = 40_000;

    /** A JVM that still has work after this many milliseconds is left to it. */
    private static final int MAX_IDLE_CHECKS = 750;

    private Worker() {}

    /** The command that starts the worker for a job and its like. */
    public static List<String> command(Job job) {
        if (job.probe() == Probe.PLAIN) {
            return Jvm.command(List.of(), PlainLoop.class);
        }
        List<String> options = new ArrayList<>(Jvm.WORKER_OPTIONS);
        options.add("-D" + Transfer.SHARE_CPU_PROPERTY + "=" + job.yields());
        options.add("-D" + QUEUE_PROPERTY + "=" + job.queue());
        if (job.way().equals(Job.BOXED)) {
            // Otherwise page faults on a fresh heap would be charged to the boxing.
            options.add("-XX:+AlwaysPreTouch");
        }
        return Jvm.command(options, Worker.class);
    }

    public static void main(String[] args) throws IOException, RunnerException, InterruptedException {
        haltOnFailure();
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            Map<String, Double> figures = answer(Job.parse(line));
            awaitIdle();
            print(figures);
        }
    }

    /** If one thread of a pair fails, the other would spin for ever. */
    static void haltOnFailure() {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            System.err.println(thread.getName() + " failed:");
            failure.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
    }

    static void print(Map<String, Double> figures) {
        System.out.println(
                figures.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ", "result ", "")));
    }

    /** Lets the JIT and the collector finish, so that they do not run during the next contender's turn. */
    private static void awaitIdle() throws IOException, InterruptedException {
        for (int i = 0, quiet = 0; i < MAX_IDLE_CHECKS && quiet < 2; i++) {
            Thread.sleep(1);
            quiet = Jvm.runningThreads() > 1 ? 0 : quiet + 1;
        }
    }

    private static Map<String, Double> answer(Job job) throws IOException, RunnerException, InterruptedException {
        int millis = job.number("millis", 0);
        if (job.probe() == Probe.VERIFY) {
            if (!job.text("mixed").isEmpty()) {
                OtherKinds.exercise();
            }
            return Map.of("values", (double) verify(job));
        }
        if (job.probe() == Probe.LATENCY) {
            Latency.measure(job, millis);
            return Readings.take();
        }
        if (job.probe() == Probe.BURSTS) {
            Bursts.measure(job, millis);
            return Readings.take();
        }
        if (job.probe() == Probe.EVENTS) {
            Events.measure(job, millis);
            return Readings.take();
        }
        if (job.probe() == Probe.MANY_SENDERS) {
            ManySenders.measure(job, Queues.calls(job), millis);
            return Readings.take();
        }
        double nanos = measure(job, millis);
        Map<String, Double> figures = Readings.take();
        figures.putIfAbsent("nanos", nanos);
        return figures;
    }

    /** Passes numbers from another thread. The timed runs check every value too. */
    private static int verify(Job job) throws InterruptedException {
        Transfer transfer = Queues.transfer(job);
        Thread sender = Pins.start(job.sender(), () -> transfer.send(0, VALUES_TO_VERIFY));
        transfer.receive(0, VALUES_TO_VERIFY);
        sender.join();
        transfer.close();
        return VALUES_TO_VERIFY;
    }

    private static String methodOf(Job job) {
        if (!job.text("percentiles").isEmpty()) {
            return "timed";
        }
        return job.text("sampled").isEmpty() ? "run" : "sampled";
    }

    /** Every benchmark scores units of work a nanosecond, summed over JMH's threads. */
    private static double measure(Job job, long millis) throws RunnerException {
        Class<?> benchmark = switch (job.probe()) {
            case STAGES -> StagesBenchmark.class;
            case PROCESSES -> ProcessesBenchmark.class;
            case RING -> RingBenchmark.class;
            case PAIRS -> PairsBenchmark.class;
            case COUNTER -> CounterBenchmark.class;
            case CALL -> CallBenchmark.class;
            case FENCE -> FenceBenchmark.class;
            default -> PipelineBenchmark.class;
        };
        boolean shared = benchmark == PairsBenchmark.class || benchmark == CounterBenchmark.class;
        var builder = new OptionsBuilder();
        if (benchmark == PipelineBenchmark.class) {
            builder.operationsPerInvocation(PipelineBenchmark.valuesPerTransfer(job));
        }
        Options options = builder.include(benchmark.getName() + "." + methodOf(job))
                .param("line", job.line())
                .mode(Mode.Throughput)
                .timeUnit(TimeUnit.NANOSECONDS)
                .threads(shared ? job.threads() : 1)
                .syncIterations(shared)
                .forks(0)
                .warmupIterations(0)
                .measurementIterations(1)
                .measurementTime(TimeValue.milliseconds(millis))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        return 1 / new Runner(options).runSingle().getPrimaryResult().getScore();
    }
}
