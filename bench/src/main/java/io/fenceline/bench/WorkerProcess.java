package io.fenceline.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A contender's own process, Java or C, seen from the outside. The protocol is described in {@link Worker}. */
final class WorkerProcess {
    /** Heap bytes are NaN for C. */
    record Sample(double nanos, double heapBytes) {}

    final Contender contender;
    private final Process process;

    WorkerProcess(Job job) throws IOException {
        contender = job.contender();
        process = new ProcessBuilder(contender.way().equals(Contender.C) ? cCommand(job) : javaCommand(job))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    Sample measure(int millis) throws IOException {
        BufferedWriter requests = process.outputWriter();
        requests.write(millis + "\n");
        requests.flush();
        for (String line; (line = process.inputReader().readLine()) != null; ) {
            String[] words = line.split(" ", -1);
            if (words.length == 2 && words[0].matches("[0-9.E-]+")) {
                return new Sample(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
            }
            // The JVM's own messages come on this stream too.
            System.err.println(line);
        }
        throw new IOException("the process of " + contender.label() + " ended without a result");
    }

    void stop() {
        process.destroyForcibly();
    }

    private static List<String> cCommand(Job job) {
        String program = job.contender().family() == Family.MANY_TO_MANY ? "pairs" : "pipeline";
        List<String> command = new ArrayList<>(List.of(System.getProperty("bench.programs") + "/" + program));
        command.addAll(job.cArguments());
        return command;
    }

    private static List<String> javaCommand(Job job) {
        List<String> options = new ArrayList<>(List.of(
                "--sun-misc-unsafe-memory-access=allow",
                "--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED",
                "-XX:-UsePerfData",
                "-Xms256m",
                "-Djmh.ignoreLock=true",
                "-D" + Transfer.SHARE_CPU_PROPERTY + "=" + job.placement().sharesCpu()));
        if (job.contender().way().equals(Contender.BOXED)) {
            // Otherwise page faults on a fresh heap would be charged to the boxing.
            options.add("-XX:+AlwaysPreTouch");
        }
        return Jvm.command(options, Worker.class, job.line());
    }
}
