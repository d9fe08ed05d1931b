package io.fenceline.bench.run;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Jvm;
import io.fenceline.bench.probe.Worker;
import java.io.IOException;
import java.io.Serial;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A contender's own process, Java or C, seen from the outside. The protocol is described in {@link Worker}. */
final class WorkerProcess {
    private static final String RESULT = "result ";
    private static final String ABSENT = "absent ";

    private final Process process;

    /** How many it has had. */
    int warmUps;

    /** An answer with no figures. */
    static final class Absent extends Exception {
        @Serial
        private static final long serialVersionUID = 1;

        Absent(String reason) {
            super(reason);
        }
    }

    WorkerProcess(Job job) throws IOException {
        process = new ProcessBuilder(
                        job.way().equals(Job.C) ? List.of(Jvm.program("probe").toString()) : Worker.command(job))
                .redirectErrorStream(true)
                .start();
    }

    Map<String, Double> ask(Job job) throws IOException, Absent {
        process.outputWriter().append(job.line()).append('\n').flush();
        for (String line; (line = process.inputReader().readLine()) != null; ) {
            if (line.startsWith(ABSENT)) {
                throw new Absent(line.substring(ABSENT.length()));
            }
            if (line.startsWith(RESULT)) {
                Map<String, Double> figures = new HashMap<>();
                Job.parse(line.substring(RESULT.length()))
                        .settings()
                        .forEach((name, figure) -> figures.put(name, Double.valueOf(figure)));
                return figures;
            }
            // With no flags, JCTools makes every new JVM warn of Unsafe.
            if (!line.startsWith("WARNING: ")) {
                System.err.println(line);
            }
        }
        throw new IOException("a worker ended without a result for: " + job.line());
    }

    void stop() {
        process.destroyForcibly().onExit().join();
    }
}
