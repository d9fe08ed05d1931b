package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.binding.generated.Fenceline;
import io.fenceline.internal.binding.generated.fl_options;
import io.fenceline.internal.longs.AlgorithmTable;
import io.fenceline.internal.longs.QueueOptions;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Shape;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Programs;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The header and jextract's output must not drift apart. The cure is {@code mvn -Pjextract generate-sources}. */
@Tag(Engines.NATIVE)
class BindingsTest {
    private static final Path HEADER = Programs.ROOT.resolve("native/include/fenceline.h");
    private static final Path FOR_JAVA = Programs.ROOT.resolve("native/src/jvm/for_java.h");
    private static final Path GENERATED =
            Programs.ROOT.resolve("java/src/generated/java/io/fenceline/internal/binding/generated");

    private static String header() throws IOException {
        return (Files.readString(HEADER).replaceAll("(?s)#if !defined\\(FL_CALLS_ONLY.*", "")
                        + Files.readString(FOR_JAVA).replace("FL_FOR_JAVA_H", ""))
                .replaceAll("(?s)/\\*.*?\\*/", "")
                .replaceAll("#define FL_API .*", "");
    }

    private static List<String> find(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1)
                        .replace("(void)", "()")
                        .replaceAll("\\s+", " ")
                        .strip())
                .distinct()
                .toList();
    }

    private static String generated(String name) throws IOException {
        return Files.readString(GENERATED.resolve(name)).replaceAll("(?m)^ +\\* ", "");
    }

    @Test
    void theFunctionsHaveTheSamePrototypes() throws IOException {
        assertThat(find("lang=c :\n(.*fl_\\w+\\(.*\\))\n", generated("Fenceline.java")))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(find("FL_API ([^;]+);", header()));
    }

    @Test
    void whatJavaRepeatsIsWhatTheHeaderSays() throws Exception {
        assertThat(Engine.FFM.whyUnavailable()).isEmpty();
        assertThat(Status.class.getFields())
                .isNotEmpty()
                .allSatisfy(field -> assertThat(field.get(null))
                        .isEqualTo(Fenceline.class
                                .getMethod("FL_" + field.getName())
                                .invoke(null)));
        assertThat(Fenceline.FL_JNI_BATCH()).isEqualTo(JniCalls.MOST_IN_BATCH);
        // The shapes that QuickCalls and QuickBatches rely on.
        assertThat(find("FL_API ([^;]+_quick[^;]+);", header()))
                .containsExactly(
                        "fl_status fl_push_quick(fl_sender *sender, int64_t value)",
                        "int64_t fl_pop_quick(fl_receiver *receiver)",
                        "ptrdiff_t fl_push_batch_quick(fl_sender *sender, const int64_t *values, size_t offset, size_t count)",
                        "ptrdiff_t fl_pop_batch_quick(fl_receiver *receiver, int64_t *into, size_t offset, size_t count)");
    }

    @Test
    void theOptionsHaveTheSameFields() throws IOException {
        String fields = "struct fl_options \\{([^}]+)}";
        assertThat(find(fields, generated("fl_options.java"))).hasSize(1).isEqualTo(find(fields, header()));
    }

    @Test
    void theConstantsHaveTheSameValues(@TempDir Path folder) throws Exception {
        List<String> names = find("static \\w+ (FL_\\w+)\\(\\)", generated("Fenceline.java"));
        assertThat(names).isNotEmpty().containsExactlyInAnyOrderElementsOf(find("\\b(FL_(?!API)\\w+)", header()));
        assertThat(Engine.FFM.whyUnavailable()).isEmpty();
        List<String> lines = new ArrayList<>(List.of("#include \"" + FOR_JAVA + "\""));
        for (String name : names) {
            long value = ((Number) Fenceline.class.getMethod(name).invoke(null)).longValue();
            lines.add("_Static_assert((uint64_t)(%s) == 0x%xu, \"%s\");".formatted(name, value, name));
        }
        lines.add("_Static_assert(sizeof(fl_options) == " + fl_options.sizeof() + ", \"size\");");
        Path source = Files.write(folder.resolve("constants.c"), lines);
        assertThat(Programs.output(
                        List.of("cc", "-std=c11", "-fsyntax-only", "-I" + HEADER.getParent(), source.toString())))
                .isEmpty();
    }

    private static QueueSpec defaultsOf(AlgorithmRow row, Shape shape) {
        return new QueueOptions(shape, 1).growth().spec(row, 0, 0);
    }

    @ParameterizedTest
    @EnumSource(Algorithm.class)
    void javaAndCHaveTheSameDefaultsAndLimits(Algorithm algorithm) throws Exception {
        assertThat(Engine.FFM.whyUnavailable()).isEmpty();
        AlgorithmRow row = AlgorithmTable.ROWS.stream()
                .filter(each -> each.algorithm() == algorithm)
                .findFirst()
                .orElseThrow();
        QueueSpec spec = defaultsOf(row, Shape.SPSC);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment options = fl_options.allocate(arena);
            int constant = (int) Fenceline.class.getMethod("FL_" + algorithm).invoke(null);
            assertThat(row.constantInC()).isEqualTo(constant);
            assertThat(Fenceline.fl_options_init(options, constant)).isZero();
            assertThat(fl_options.segment_size(options)).isEqualTo(spec.segmentSize());
            assertThat(fl_options.cache_size(options)).isEqualTo(spec.cacheSize());
            Fenceline.fl_options_init_fan_in(options, constant);
            assertThat(fl_options.segment_size(options))
                    .isEqualTo(defaultsOf(row, Shape.FAN_IN).segmentSize());
        }
        assertThat(List.of(Fenceline.FL_FULL(), Fenceline.FL_CLOSED(), Fenceline.FL_DAMAGED_FILE()))
                .containsExactly(MessageCursor.NOT_YET, MessageCursor.RECEIVER_CLOSED, MessageCursor.DAMAGED);
        assertThat(Fenceline.FL_MAX_MESSAGE_SENDERS()).isEqualTo(MessageLayout.MAX_LANES);
        assertThat(Fenceline.FL_MAX_MESSAGE_RECEIVERS()).isEqualTo(MessageLayout.MAX_PLACES);
        assertThat(Fenceline.FL_MAX_CAPACITY()).isEqualTo(QueueSpec.MAX_CAPACITY);
        assertThat(Fenceline.FL_MAX_CACHE_SIZE()).isEqualTo(QueueSpec.MAX_CACHE_SIZE);
    }
}
