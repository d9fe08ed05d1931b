package io.fenceline.aeron;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example, the manual's code and the Javadoc's snippet run and print what they say. Each gets a port that is free here. */
class ExamplesIT {
    private static final Path ROOT = Path.of(System.getProperty("root.dir")).normalize();
    private static final String CLASS_PATH = System.getProperty("java.class.path");

    private final String port = Integer.toString(Loopback.freeAddress().getPort());

    @TempDir
    Path folder;

    private static String outputOf(Process process) throws IOException, InterruptedException {
        List<String> lines = process.inputReader().lines().toList();
        assertThat(process.waitFor()).as("%s", lines).isZero();
        return String.join("\n", lines) + "\n";
    }

    private Process half(String name) throws IOException {
        var builder = new ProcessBuilder(ROOT.resolve("examples/run").toString(), "SplitPipeline", name, port)
                .redirectErrorStream(true);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        builder.environment().put("FENCELINE_JAR", CLASS_PATH);
        return builder.start();
    }

    private String run(String code) throws IOException, InterruptedException {
        Path source = Files.writeString(folder.resolve("Example.java"), code.replace("20121", port));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        return outputOf(new ProcessBuilder(java, Peer.OPENS, "-cp", CLASS_PATH, source.toString())
                .redirectErrorStream(true)
                .start());
    }

    @Test
    void aPipelineRunsInTwoJvms() throws Exception {
        Process back = half("back");
        Process front = half("front");
        try {
            assertThat(outputOf(front)).endsWith("The other half has every square\n");
            assertThat(outputOf(back)).endsWith("The squares add up to 333338333350000\n");
        } finally {
            Stream.of(front, back).forEach(Process::destroyForcibly);
        }
    }

    @Test
    void theManualsProgramsPrintWhatItSays() throws Exception {
        Matcher block = Pattern.compile("```java\n(.*?)```\n\n```text\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("docs/aeron.md")));
        int count = 0;
        for (; block.find(); count++) {
            assertThat(run(block.group(1))).isEqualTo(block.group(2));
        }
        assertThat(count).isEqualTo(2);
    }

    @Test
    void theSnippetPrintsWhatItSays() throws Exception {
        Matcher snippet = Pattern.compile("\\{@snippet :\n(.*?// prints (\\w+).*?)\n \\* }\n \\*\n", Pattern.DOTALL)
                .matcher(Files.readString(ROOT.resolve("aeron/src/main/java/io/fenceline/aeron/RemoteQueues.java")));
        assertThat(snippet.find()).isTrue();
        String body = snippet.group(1).replaceAll("(?m)^ \\*", "");
        assertThat(run("import io.fenceline.*; import io.fenceline.aeron.*; void main() throws Exception {" + body
                        + "\n}"))
                .isEqualTo(snippet.group(2) + "\n");
    }
}
