package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every Java or C block in the docs is a whole program, followed by a text block with what it prints. The Aeron module runs its own page. */
class DocsIT {
    private static final Pattern CODE =
            Pattern.compile("```(java|c)\n(.*?)```\n(?:(?:(?!```).)*```text\n(.*?)```)?", Pattern.DOTALL);

    static List<Arguments> examples() throws IOException {
        List<Arguments> examples = new ArrayList<>();
        try (Stream<Path> docs = Files.list(Programs.ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(Programs.ROOT.resolve("README.md")),
                            docs.filter(page -> !page.endsWith("aeron.md")).sorted())
                    .toList()) {
                CODE.matcher(Files.readString(page))
                        .results()
                        .forEach(block -> examples.add(
                                Arguments.of(page.getFileName(), block.group(1), block.group(2), block.group(3))));
            }
        }
        return examples;
    }

    /** The jar alone, unless the example shows how to use it under another library. */
    private static String classPath(String code) {
        return Stream.concat(
                        Stream.of(Programs.jar()),
                        Stream.of(System.getProperty("java.class.path").split(":"))
                                .filter(jar -> Stream.of("netty", "log4j")
                                        .anyMatch(name -> code.contains(name) && jar.contains(name))))
                .collect(Collectors.joining(":"));
    }

    @ParameterizedTest(name = "{0}, {1}")
    @MethodSource("examples")
    void anExamplePrintsWhatThePageSays(Path page, String language, String code, String printed, @TempDir Path folder)
            throws Exception {
        String source =
                Files.writeString(folder.resolve("Example." + language), code).toString();
        List<String> command = List.of(
                Programs.JAVA,
                Programs.ALLOW_NATIVE,
                "--sun-misc-unsafe-memory-access=allow",
                "-cp",
                classPath(code),
                source);
        if (language.equals("c")) {
            command = List.of(folder.resolve("example").toString());
            Programs.output(List.of(
                    "cc",
                    "-std=c11",
                    "-Wall",
                    "-Wextra",
                    "-Werror",
                    "-pthread",
                    "-I" + Programs.ROOT.resolve("native/include"),
                    source,
                    Programs.NATIVE.resolve("libfenceline.a").toString(),
                    "-o",
                    command.getFirst()));
        }
        assertThat(Programs.output(command)).as("an example in %s", page).isEqualTo(printed);
    }
}
