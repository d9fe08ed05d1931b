package io.fenceline.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * The JVM of one contender. Each line it reads is a time in milliseconds; it runs JMH for that long, on a new queue, and
 * answers "nanos-a-value bytes-a-value". Between lines it is idle, so contenders can take turns in short rounds and
 * still start and warm up only once. That is why JMH does not fork here.
 */
public final class Worker {
    /** The process's CPU time moves in steps of 10 ms. */
    private static final int IDLE_MILLIS = 15;

    private static final int MAX_IDLE_CHECKS = 50;

    private Worker() {}

    /** Takes one argument, a {@link Job#line()}. */
    public static void main(String[] args) throws IOException, RunnerException, InterruptedException {
        // If one thread of the pipeline fails, the other would spin for ever.
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            System.err.println(thread.getName() + " failed:");
            failure.printStackTrace(System.err);
            Runtime.getRuntime().halt(1);
        });
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        for (String line; (line = input.readLine()) != null; ) {
            double nanos = measure(Job.parse(args[0]), Long.parseLong(line));
            awaitIdle();
            System.out.println(nanos + " " + HeapBytes.takePerValue());
        }
    }

    /** Lets the JIT and the collector finish, so that they do not run during the next contender's turn. */
    private static void awaitIdle() throws InterruptedException {
        var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        for (int i = 0; i < MAX_IDLE_CHECKS; i++) {
            long before = system.getProcessCpuTime();
            Thread.sleep(IDLE_MILLIS);
            if (system.getProcessCpuTime() == before) {
                return;
            }
        }
    }

    /** Every benchmark scores values a nanosecond, summed over JMH's threads. */
    private static double measure(Job job, long millis) throws RunnerException {
        boolean pairs = job.contender().family() == Family.MANY_TO_MANY;
        Options options = new OptionsBuilder()
                .include(job.contender().family().benchmark.getName())
                .param("job", job.line())
                .mode(Mode.Throughput)
                .timeUnit(TimeUnit.NANOSECONDS)
                .threads(pairs ? job.contender().load() : 1)
                .syncIterations(pairs)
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
