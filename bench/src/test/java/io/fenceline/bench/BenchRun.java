package io.fenceline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs {@code bench/run} as a user does. */
final class BenchRun {
    private BenchRun() {}

    /** The arguments are split at spaces. */
    static ProcessBuilder command(List<String> wrapper, String arguments) {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("root.dir"), "bench/run").toString());
        command.addAll(List.of(arguments.split(" ", -1)));
        return new ProcessBuilder(command).redirectErrorStream(true);
    }

    /** All that it prints. */
    static String run(int expectedExit, List<String> wrapper, String arguments) throws Exception {
        Process process = command(wrapper, arguments).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isEqualTo(expectedExit);
        return output;
    }
}
