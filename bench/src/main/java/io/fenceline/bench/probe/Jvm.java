package io.fenceline.bench.probe;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Starts other JVMs like this one. */
public final class Jvm {
    /** The folder of what is built from {@code bench/c}. */
    public static final String PROGRAMS_PROPERTY = "bench.programs";

    /** What every worker gets. The last three are for JCTools, Agrona and JMH. */
    public static final List<String> WORKER_OPTIONS = List.of(
            "-XX:-UsePerfData",
            "-Xms256m",
            "--sun-misc-unsafe-memory-access=allow",
            "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
            "-Djmh.ignoreLock=true");

    private Jvm() {}

    public static Path program(String name) {
        return Path.of(System.getProperty(PROGRAMS_PROPERTY), name);
    }

    /** Of this JVM. */
    public static long residentBytes() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
                .sum();
    }

    public static List<String> command(List<String> options, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("--enable-native-access=ALL-UNNAMED");
        command.add("-D" + PROGRAMS_PROPERTY + "=" + System.getProperty(PROGRAMS_PROPERTY));
        command.addAll(options);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }
}
