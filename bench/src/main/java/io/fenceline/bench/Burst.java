package io.fenceline.bench;

import io.fenceline.Algorithm;
import io.fenceline.Engine;
import io.fenceline.bench.probe.Footprint;
import io.fenceline.bench.probe.Jvm;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Limits;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Memory before, during and after a burst. Each row is measured by {@link Footprint} in a JVM of its own. */
@Command(
        name = "burst",
        description = "Fills an unbounded queue, drains it, and shows its footprint and the process's resident size.")
public final class Burst implements Callable<Integer> {
    @Option(names = "--values", paramLabel = "N", description = "The burst's length. Default: ${DEFAULT-VALUE}.")
    private int values = 50_000_000;

    @Mixin
    Help help = new Help();

    public Burst() {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits.requireRange("--values", values, 1_000_000_000);
        System.out.printf("MiB, for a burst of %d values. JAVA is measured after a collection.%n%n", values);
        System.out.printf(
                Footprint.ROW, "Queue", "Engine", "footprint full", "drained", "resident before", "full", "drained");
        for (Algorithm kind : List.of(Algorithm.USPSC, Algorithm.DSPSC)) {
            for (Engine engine : Engine.values()) {
                List<String> command = Jvm.command(
                        List.of("-Xms16m", "-XX:MaxRAMPercentage=75"),
                        Footprint.class,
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
}
