package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jctools.queues.SpscArrayQueue;

/** Starts a JVM with one library on its class path, and times it from outside until its first value has come through. */
public final class StartUps {
    /** The name of the figure for the slowest call among the first million values. */
    public static final String WORST = "worst";

    /** As a job's queue: the bounded one on FFM, in batches. */
    public static final String BATCHES = "batches";

    private StartUps() {}

    /** The job's queue is "bounded", "unbounded" or {@link #BATCHES}. */
    public static Map<String, Double> measure(Job job) throws IOException {
        boolean isPeer = job.way().equals(Job.PEER);
        Class<?> ours = job.queue().equals(BATCHES) ? FirstValues.InBatches.class : FirstValues.OfFenceline.class;
        var command = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:-UsePerfData",
                        "--enable-native-access=ALL-UNNAMED",
                        "--sun-misc-unsafe-memory-access=allow",
                        "-cp",
                        homeOf(FirstValues.class)
                                + File.pathSeparator
                                + homeOf(isPeer ? SpscArrayQueue.class : LongQueue.class),
                        (isPeer ? FirstValues.OfJcTools.class : ours).getName(),
                        job.queue(),
                        job.way())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        long start = System.nanoTime();
        Process jvm = command.start();
        jvm.inputReader().readLine();
        double nanos = (double) (System.nanoTime() - start);
        String worst = jvm.inputReader().readLine();
        if (jvm.onExit().join().exitValue() != 0 || worst == null) {
            throw new IOException("a new JVM ended without a result for: " + job.line());
        }
        return new HashMap<>(Map.of("nanos", nanos, WORST, Double.valueOf(worst)));
    }

    private static Path homeOf(Class<?> type) throws IOException {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
