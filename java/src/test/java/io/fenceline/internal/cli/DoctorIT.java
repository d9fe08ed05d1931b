package io.fenceline.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fenceline.cpu.Affinity;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Programs;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DoctorIT {
    @TempDir
    Path folder;

    private static List<String> doctor(String javaOption, String... options) {
        return Programs.under(List.of(options), Programs.JAVA, javaOption, "-jar", Programs.jar(), "doctor");
    }

    private static int firstCpu() {
        return Affinity.allowed().stream().min().orElseThrow();
    }

    @Test
    @Tag(Engines.NATIVE)
    void itMeasuresThisMachineAndLeavesNoFile() throws Exception {
        assumeTrue(Affinity.allowed().stream().count() > 1);
        List<String> command = doctor("-Djava.io.tmpdir=" + folder);
        assertThat(Programs.output(Programs.under(command, "env", "-C", folder.toString())))
                .contains("FFM, JNI, JAVA available", "Pinning:    available", System.getProperty("os.version"))
                // Whether two threads get to run together is up to the machine.
                .containsPattern("Best pair:  CPUs \\d+ and \\d+: \\d+ ns|seldom ran at the same time");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @Tag(Engines.NATIVE)
    void oneCpuIsNotEnough() throws Exception {
        String cpu = Integer.toString(firstCpu());
        assertThat(Programs.output(Programs.under(doctor(Programs.ALLOW_NATIVE, "--json"), "taskset", "-c", cpu)))
                .hasLineCount(1)
                .startsWith("{\"ready\": false")
                .contains("\"allowed\": \"" + cpu + "\"", "\"only one CPU is allowed\", \"recommended\": null");
    }

    @Test
    @Tag(Engines.NATIVE)
    void aRefusedPinEndsTheMeasurement() {
        var pair = new CpuPair(firstCpu(), 100_000, Distance.UNKNOWN);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PingPong.measure(pair, 1, TimeUnit.HOURS.toNanos(1)))
                .withMessageContaining("refuses CPU 100000");
    }

    @Test
    @Tag(Engines.NATIVE)
    void threadsThatNeverRunTogetherGiveNoFigure() {
        var pair = new CpuPair(firstCpu(), firstCpu(), Distance.UNKNOWN);
        assertThat(PingPong.measure(pair, 1, TimeUnit.MILLISECONDS.toNanos(20))).isEmpty();
    }

    @Test
    void aMissingLibraryIsExplainedOnceWithItsFlag() throws Exception {
        assertThat(Programs.output(doctor("-Dfenceline.library=" + folder.resolve("missing.so"))))
                .startsWith("JDK:")
                .contains("FFM, JNI unavailable", "JAVA available; the default is JAVA", "Ready:      no")
                .contains("not measured: threads cannot be pinned")
                .containsOnlyOnce("-Dfenceline.library=FILE");
    }

    @Test
    void aMisnamedEngineIsAProblem() throws Exception {
        assertThat(Programs.output(doctor("-Dfenceline.engine=fast")))
                .contains("Ready:      no", "Set -Dfenceline.engine");
    }

    @ParameterizedTest
    @CsvSource({"now, 2, doctor takes only options", "--jsn, 2, no option \"--jsn\"", "--help, 0, machine is ready"})
    void theExitCodeAndTheMessageGiveTheCause(String argument, int code, String cause) throws Exception {
        Process process = new ProcessBuilder(doctor(Programs.ALLOW_NATIVE, argument))
                .redirectErrorStream(true)
                .start();
        assertThat(process.inputReader().lines()).anyMatch(line -> line.contains(cause));
        assertThat(process.waitFor()).isEqualTo(code);
    }
}
