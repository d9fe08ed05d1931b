package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every program in {@code examples} runs by the command that the README gives, on the jar under test. The Aeron module runs its own. */
class ExamplesIT {
    private static final Path FOLDER = Programs.ROOT.resolve("examples");
    private static final Map<String, String> RESULTS = Map.of(
            "MarketData", "30000 orders, 250000 shares matched, 50000 resting\n",
            "ThreadPool", "9592 primes below 100000\n",
            "PinnedPipeline", "The first 100000 squares add up to 333338333350000\n",
            "TalkToC", "hello -> HELLO\nfrom -> FROM\njava -> JAVA\nC exited with 0\n");

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".java") && !name.equals("SplitPipeline.java"))
                    .map(name -> name.replace(".java", ""))
                    .sorted()
                    .toList();
        }
    }

    /** What comes before the result tells where the threads were placed, which depends on the machine. */
    @ParameterizedTest
    @MethodSource("examples")
    void anExamplePrintsItsResult(String name) throws Exception {
        String printed = Programs.output(List.of(
                "env",
                "JAVA_HOME=" + System.getProperty("java.home"),
                "FENCELINE_JAR=" + Programs.jar(),
                "FENCELINE_NATIVE=" + Programs.NATIVE,
                FOLDER.resolve("run").toString(),
                name));
        assertThat(printed).endsWith(RESULTS.get(name));
    }
}
