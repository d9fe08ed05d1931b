package io.fenceline.bench.probe;

import io.fenceline.Algorithm;
import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Memory before, during and after a burst. Each row is measured by {@link #main} in a JVM of its own. */
@Command(
        name = "burst",
        description = "Fills an unbounded queue, drains it, and shows its footprint and the process's resident size.")
public final class Burst implements Callable<Integer> {
    private static final String ROW = "%-6s %-6s %15s %15s %15s %15s %15s%n";

    /** The collector gives pages back in the background, some time after it has freed them. */
    private static final int SETTLE_MILLIS = 2000;

    @Option(names = "--values", paramLabel = "N", description = "The burst's length. Default: ${DEFAULT-VALUE}.")
    private int values = 50_000_000;

    @Mixin
    Help help = new Help();

    public Burst() {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits.requireRange("--values", values, 1_000_000_000);
        System.out.printf("MiB, for a burst of %d values. JAVA is measured after a collection.%n%n", values);
        System.out.printf(ROW, "Queue", "Engine", "footprint full", "drained", "resident before", "full", "drained");
        for (Algorithm kind : List.of(Algorithm.USPSC, Algorithm.DSPSC)) {
            for (Engine engine : Engine.values()) {
                List<String> command = Jvm.command(
                        List.of("-Xms16m", "-XX:MaxRAMPercentage=75"),
                        Burst.class,
                        kind.name(),
                        engine.name(),
                        Integer.toString(values));
                if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                    throw new IOException("the burst on " + kind + " and " + engine + " failed");
                }
            }
        }
        return 0;
    }

    /** Takes a queue, an engine and a length, and prints their row. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Engine engine = Engine.valueOf(args[1]);
        long length = Long.parseLong(args[2]);
        try (LongQueue queue =
                Queues.ofLongs(Job.of(Probe.PIPELINE, args[0], args[1])).build()) {
            Transfer transfer = FencelineTransfer.of(queue, 1, 1);
            long before = Jvm.residentBytes();
            transfer.send(0, length);
            long footprint = queue.footprint();
            long full = Jvm.residentBytes();
            transfer.receive(0, length);
            if (engine == Engine.JAVA) {
                System.gc();
                Thread.sleep(SETTLE_MILLIS);
            }
            System.out.printf(
                    ROW,
                    args[0],
                    engine,
                    mib(footprint),
                    mib(queue.footprint()),
                    mib(before),
                    mib(full),
                    mib(Jvm.residentBytes()));
        }
    }

    private static String mib(long bytes) {
        return String.format(Locale.ROOT, "%.1f", bytes / (double) (1 << 20));
    }
}
