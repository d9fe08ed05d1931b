package io.fenceline;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Programs;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every snippet in the Javadoc of an exported package compiles against the jar, ends by itself, and prints what its
 * comments say and nothing else.
 *
 * <p>Each line of output has a comment, in the same order. {@code // prints 42} stands for exactly that line. Where the
 * line depends on the machine, {@code // prints, for example, 42} stands for any line that is not empty.
 */
class SnippetsIT {
    private static final Path SOURCES = Programs.ROOT.resolve("java/src/main/java");
    private static final String JAVAC =
            Path.of(Programs.JAVA).resolveSibling("javac").toString();
    private static final List<String> JDK_PACKAGES = List.of(
            "java.io",
            "java.lang.foreign",
            "java.nio",
            "java.nio.charset",
            "java.nio.file",
            "java.time",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "java.util.function",
            "java.util.stream");

    /** The group is missing from a snippet that has attributes or no body, which this test could not run. */
    private static final Pattern OPENING = Pattern.compile("\\{@snippet\\b(\\s*: *\n)?");

    private static final Pattern MARGIN = Pattern.compile("^ *\\*", Pattern.MULTILINE);
    private static final Pattern PRINTS = Pattern.compile("// prints(, for example,)? (.*)");
    private static final Pattern TOP_LEVEL_TYPE = Pattern.compile("^public ", Pattern.MULTILINE);

    /** The line is that of the opening tag. */
    private record Snippet(Path file, int line, String code) {
        /** Says where the snippet is, in the compiler's messages and in stack traces. */
        String className() {
            return SOURCES.relativize(file).toString().replace(".java", "").replaceAll("\\W", "_") + "_" + line;
        }

        /** Keeps the code on the lines that it has in its own file. */
        String source(String imports) {
            return imports + "public class " + className() + " { public static void run() throws Exception {"
                    + "\n".repeat(line) + code + "}}\n";
        }

        Pattern expectedOutput() {
            return Pattern.compile(PRINTS.matcher(code)
                    .results()
                    .map(comment -> (comment.group(1) == null ? Pattern.quote(comment.group(2)) : ".+") + "\n")
                    .collect(joining()));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Engine",
                "Fences",
                "LongQueue",
                "LongQueues",
                "LongReceiver",
                "LongSender",
                "Mesh",
                "ObjectQueues",
                "cpu/Affinity",
                "cpu/CpuSet",
                "cpu/Topology",
                "event/EventRing",
                "message/MessageQueue",
                "message/MessageReceiver",
                "message/MessageSender",
                "pipeline/LongPipeline",
                "pipeline/Pipeline"
            })
    void aTypeThatUsersStartFromHasASnippet(String type) throws IOException {
        Path file = SOURCES.resolve("io/fenceline/" + type + ".java");
        String text = Files.readString(file);
        MatchResult declaration =
                TOP_LEVEL_TYPE.matcher(text).results().findFirst().orElseThrow();
        assertThat(snippetsIn(file, text.substring(0, declaration.start())))
                .as("the snippets in the class comment of %s", type)
                .isNotEmpty();
    }

    @TestFactory
    Stream<DynamicTest> aSnippetPrintsWhatItsCommentsSay(@TempDir Path folder) throws Exception {
        List<String> exported = exportedPackages();
        List<Snippet> snippets = snippetsOf(exported);
        compile(snippets, exported, folder);
        run(snippets, folder);
        return snippets.stream()
                .map(snippet -> DynamicTest.dynamicTest(
                        snippet.className(),
                        () -> assertThat(Files.readString(folder.resolve(snippet.className() + ".out")))
                                .as("the output of the snippet at %s:%d", snippet.file(), snippet.line())
                                .matches(snippet.expectedOutput())));
    }

    private static List<String> exportedPackages() {
        return ModuleFinder.of(Path.of(Programs.jar()))
                .find("io.fenceline")
                .orElseThrow()
                .descriptor()
                .exports()
                .stream()
                .map(ModuleDescriptor.Exports::source)
                .sorted()
                .toList();
    }

    private static List<Snippet> snippetsOf(List<String> packages) throws IOException {
        List<Snippet> snippets = new ArrayList<>();
        for (String name : packages) {
            try (Stream<Path> files = Files.list(SOURCES.resolve(name.replace('.', '/')))) {
                for (Path file : files.filter(path -> path.toString().endsWith(".java"))
                        .sorted()
                        .toList()) {
                    snippets.addAll(snippetsIn(file, Files.readString(file)));
                }
            }
        }
        assertThat(snippets).as("the snippets of %s", packages).isNotEmpty();
        return snippets;
    }

    private static List<Snippet> snippetsIn(Path file, String text) {
        List<Snippet> snippets = new ArrayList<>();
        Matcher opening = OPENING.matcher(text);
        while (opening.find()) {
            int line = (int) text.substring(0, opening.start() + 1).lines().count();
            assertThat(opening.group(1))
                    .withFailMessage("The snippet at %s:%d must be inline and have no attributes", file, line)
                    .isNotNull();
            int end = closingBrace(text, opening.end());
            assertThat(end)
                    .withFailMessage("The snippet at %s:%d has no closing brace", file, line)
                    .isNotNegative();
            String code = MARGIN.matcher(text.substring(opening.end(), end)).replaceAll("");
            snippets.add(new Snippet(file, line, code));
        }
        return snippets;
    }

    /** Counts every brace, in strings and comments too, as javadoc does. Gives -1 if the comment ends first. */
    private static int closingBrace(String text, int start) {
        int endOfComment = text.indexOf("*/", start);
        int depth = 1;
        for (int at = start; at < endOfComment; at++) {
            if (text.charAt(at) == '{') {
                depth++;
            } else if (text.charAt(at) == '}' && --depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private static void compile(List<Snippet> snippets, List<String> exported, Path folder) throws Exception {
        String imports = Stream.concat(exported.stream(), JDK_PACKAGES.stream())
                .map(name -> "import " + name + ".*; ")
                .collect(joining());
        List<String> command = new ArrayList<>(List.of(JAVAC, "-cp", Programs.jar(), "-d", folder.toString()));
        for (Snippet snippet : snippets) {
            Path source = folder.resolve(snippet.className() + ".java");
            command.add(Files.writeString(source, snippet.source(imports)).toString());
        }
        Programs.output(command);
    }

    private static void run(List<Snippet> snippets, Path folder) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Programs.JAVA,
                Programs.ALLOW_NATIVE,
                "-ea",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                String.join(":", Programs.jar(), Programs.testClasses(), folder.toString()),
                Runner.class.getName(),
                folder.toString()));
        snippets.forEach(snippet -> command.add(snippet.className()));
        Programs.output(command);
    }

    /** Takes a folder and class names. Each snippet prints to a file of its own, apart from the library's log. */
    static final class Runner {
        private Runner() {}

        public static void main(String[] arguments) throws Exception {
            // A failure counts on any thread, also on one that a snippet has started.
            Thread.setDefaultUncaughtExceptionHandler((unused, failure) -> {
                failure.printStackTrace();
                Runtime.getRuntime().halt(1);
            });
            for (String name : Arrays.copyOfRange(arguments, 1, arguments.length)) {
                System.err.println("Running " + name); // If a snippet hangs, this is the last line.
                Path output = Path.of(arguments[0], name + ".out");
                try (var out = new PrintStream(Files.newOutputStream(output), true, StandardCharsets.UTF_8)) {
                    System.setOut(out);
                    Class.forName(name).getMethod("run").invoke(null);
                }
            }
        }
    }
}
