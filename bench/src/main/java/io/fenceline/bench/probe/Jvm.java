package io.fenceline.bench.probe;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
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

    /** Of this JVM: those that have a CPU or want one, the caller among them. */
    static int runningThreads() throws IOException {
        int running = 0;
        try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
            for (Path thread : threads) {
                try {
                    String stat = Files.readString(thread.resolve("stat"), StandardCharsets.ISO_8859_1);
                    running += stat.startsWith(") R", stat.lastIndexOf(')')) ? 1 : 0;
                } catch (IOException ended) {
                    // Then it is not running.
                }
            }
        }
        return running;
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
