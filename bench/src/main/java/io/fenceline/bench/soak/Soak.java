package io.fenceline.bench.soak;

import io.fenceline.bench.probe.Jvm;
import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Limits;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bench/run soak}. The work is done by {@link SoakRun}, in a JVM whose heap cannot change its resident size. */
@Command(
        name = "soak",
        sortOptions = false,
        description = "Runs every queue under collections, interrupts, changing endpoints and random closes, with more"
                + " threads than cores. Fails if a value is lost, a thread hangs or memory grows.")
public final class Soak implements Callable<Integer> {
    private static final int WEEK = 7 * 24 * 3600;

    @Option(names = "--seconds", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
    private int seconds = 1200;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "Fixes the rounds' options, not their timing. Default: random.")
    private long seed = ThreadLocalRandom.current().nextInt(Integer.MAX_VALUE);

    @Mixin
    Help help = new Help();

    public Soak() {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        Limits.requireRange("--seconds", seconds, WEEK);
        Limits.requireNativeLibrary();
        String heap = 128 * SoakRun.roundsAtOnce() + "m";
        List<String> options = List.of("-Xms" + heap, "-Xmx" + heap, "-XX:+AlwaysPreTouch");
        List<String> command = Jvm.command(options, SoakRun.class, Integer.toString(seconds), Long.toString(seed));
        return new ProcessBuilder(command).inheritIO().start().waitFor() == 0 ? 0 : 1;
    }
}
