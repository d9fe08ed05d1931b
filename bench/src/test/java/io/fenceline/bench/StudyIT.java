package io.fenceline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fenceline.cpu.Affinity;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the study at a tiny size, to check that it works. No figure is judged. */
@Timeout(value = 400, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StudyIT {
    private static final String TINY =
            "study --rounds=1 --millis=1 --warm-ups=0 --values=4096 --sizes=64 --batches=16 --threads=3 --out=";

    @TempDir
    Path folder;

    private JsonNode results() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("results.json").toFile());
    }

    /** All that runs in C, and then one queue for each kind of probe on the JVM, where each costs a start. */
    @ParameterizedTest
    @CsvSource({
        "9, '--engines=c,c_peer'",
        "7, '--engines=java,jvm_peer --queues=fast_forward,dspsc,lcrq,cas_loop,full_fence,ring_unpadded,OneToOneConcurrentArrayQueue'"
    })
    void everySeriesHasAFigureOrAReason(int experiments, String selection) throws Exception {
        assertThat(BenchRun.run(0, List.of(), TINY + folder + " " + selection)).contains(" left] ");
        assertThat(results().path("complete").asBoolean()).isTrue();
        assertThat(results().path("experiments")).hasSize(experiments);
        assertThat(results().path("environment").path("Compiler flags").asText())
                .contains("-O");
        for (JsonNode chart : results().findParents("xLabel")) {
            assertThat(chart.path("series").isEmpty())
                    .isNotEqualTo(chart.path("unavailable").asText().isEmpty());
            for (JsonNode series : chart.path("series")) {
                String absence = series.path("absence").asText();
                assertThat(series.path("points").isEmpty()).as("%s", series).isNotEqualTo(absence.isEmpty());
                assertThat(absence).matches("|not installed.*|x86-64 only");
            }
        }
        Path report = folder.resolve("report.html");
        String page = Files.readString(report);
        Files.delete(report);
        BenchRun.run(0, List.of(), "report " + folder.resolve("results.json"));
        assertThat(report).content(StandardCharsets.UTF_8).isEqualTo(page);
        assertThat(BenchRun.run(0, List.of(), "compare " + folder + " " + folder))
                .startsWith("0 changed");
        assertThat(BenchRun.run(2, List.of(), TINY + folder)).contains("already holds");
    }

    @Test
    void anInterruptedRunKeepsItsChartsAndLeavesNoWorker() throws Exception {
        Process study = BenchRun.command(
                        List.of(),
                        TINY.replace("--millis=1", "--millis=3000") + folder
                                + " --engines=c_peer --experiments=yardsticks")
                .start();
        assertThat(study.inputReader()
                        .lines()
                        .anyMatch(line -> line.contains("chart 2 of 2") || line.contains("report.html")))
                .isTrue();
        List<ProcessHandle> workers = study.descendants().toList();
        study.destroy();
        study.waitFor();
        workers.forEach(
                worker -> worker.onExit().orTimeout(10, TimeUnit.SECONDS).join());
        assertThat(results().findValuesAsText("title")).contains("Bouncing a cache line");
        assertThat(results().path("complete").asBoolean())
                .isEqualTo(Affinity.allowed().size() == 1);
    }

    @Test
    void aMistypedOptionListsTheValidValuesAndWritesNothing() throws Exception {
        Map<String, String> answers = Map.of(
                "--experiments=rings", "PIPELINE, RING",
                "--queues=uspcs", "USPSC, VYUKOV",
                "--engines=rust", "C, FFM, JNI, JAVA",
                "--cpus=99999", "allowed ones",
                "--capacity=0", "must be from 1",
                "--queues=hybrid --engines=jni", "none of the experiments");
        for (Map.Entry<String, String> answer : answers.entrySet()) {
            assertThat(BenchRun.run(2, List.of(), TINY + folder + " " + answer.getKey()))
                    .contains(answer.getValue());
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void withOneCpuAPairIsNotImitated() throws Exception {
        int cpu = Affinity.allowed().stream().min().orElseThrow();
        BenchRun.run(0, List.of(), TINY + folder + " --experiments=crossing --engines=jni --cpus=" + cpu);
        assertThat(results().findValuesAsText("unavailable"))
                .containsExactly("", "it needs two CPUs, and the study has " + cpu);
        assertThat(results().findValues("samples")).hasSize(1);
    }
}
