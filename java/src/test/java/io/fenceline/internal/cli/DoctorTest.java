package io.fenceline.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.Engine;
import io.fenceline.internal.run.cpu.CpuLists;
import io.fenceline.testing.Machine;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The report on copies of {@code /sys} and {@code /proc}, with invented round trips. */
class DoctorTest {
    private static final String GOVERNOR = "cpufreq/scaling_governor";

    /** Siblings are the quickest, and so are low numbers, so that neither wins on merit alone. */
    private static final Survey.Meter BY_DISTANCE = (pair, wanted, limit) ->
            OptionalLong.of(100L * (pair.distance() == Distance.SAME_CORE ? 1 : 2) + pair.first() + pair.second());

    @TempDir
    Path root;

    private Machine files;
    private Machine system;

    @BeforeEach
    void makeFolders() {
        files = new Machine(root);
        system = new Machine(root.resolve("sys/devices/system"));
    }

    private Hardware hardware(String allowed) {
        return new Hardware(root, Optional.of(CpuLists.parse(allowed)));
    }

    private Software software(String jdk, Map<Engine, String> whyUnavailable) {
        Engine preferred = whyUnavailable.isEmpty() ? Engine.FFM : Engine.JAVA;
        return new Software(
                Runtime.Version.parse(jdk),
                Software.kernelUnder(root),
                whyUnavailable,
                Optional.of(preferred),
                Optional.empty());
    }

    private Diagnosis diagnose(String allowed, Survey.Meter meter) {
        Hardware hardware = hardware(allowed);
        return new Diagnosis(software("25.0.1", Map.of()), hardware, Survey.of(hardware, true, meter, () -> 0));
    }

    private String text(String allowed) {
        return DoctorText.of(diagnose(allowed, BY_DISTANCE));
    }

    private String json(String allowed) {
        return Json.of(DoctorFacts.of(diagnose(allowed, BY_DISTANCE)));
    }

    @Test
    void aTwoSocketServerGetsTwoIsolatedCores() {
        system.twoSocketsWithSmt().file("cpu/isolated", "6-7,14-15").each("0-15", GOVERNOR, "performance");
        files.file("proc/sys/kernel/osrelease", "6.1.0-18-amd64")
                .file("proc/self/cgroup", "0::/user.slice")
                .file("sys/fs/cgroup/cgroup.controllers", "cpu memory");
        assertThat(text("0-15"))
                .startsWith("""
                        JDK:        25.0.1
                        Kernel:     6.1.0-18-amd64
                        Engines:    FFM, JNI, JAVA available; the default is FFM
                        Pinning:    available
                        CPUs:       allowed 0-15; online 0-15; isolated 6-7,14-15
                        Siblings:   on 8 of 8 cores, such as CPUs 0,8
                        Caches:     shared: L1 by 2 CPUs, L2 by 2 CPUs, L3 by 8 CPUs
                        Quota:      none
                        Governor:   performance on 0-15
                        """)
                .contains("ns, same core", "ns, separate sockets", "Ready:      yes", "--enable-native-access")
                .contains("Best pair:  CPUs 6 and 7: 213 ns, shared cache, isolated")
                .doesNotContain("cpupower", "taskset");
        assertThat(text("0-5,8-13")).contains("allow them with taskset");
        assertThat(text("3,6,7")).contains("CPUs 6 and 7");
        assertThat(text("2,3,6")).contains("CPUs 2 and 3");
        assertThat(text("0,8")).contains("CPUs 0 and 8: 108 ns, same core", "Allow a second core");
    }

    @ParameterizedTest
    @CsvSource({"'', 0, 0", "cpu_capacity, 1024, 446", "cpufreq/cpuinfo_max_freq, 4700000, 3500000"})
    void aHybridLaptopGetsTwoFastCores(String file, String fast, String slow) {
        system.hybrid().each("0-7", GOVERNOR, "powersave").each("0-7", "cpu_capacity", "1024");
        if (file.isEmpty()) {
            files.file("sys/devices/cpu_atom/cpus", "4-7");
        } else {
            system.each("0-3", file, fast).each("4-7", file, slow);
        }
        Diagnosis found = diagnose("0-7", (pair, wanted, limit) -> OptionalLong.of(99 - pair.first() - pair.second()));
        assertThat(found.survey().trips()).hasSize(28).doesNotHaveDuplicates();
        assertThat(DoctorText.of(found))
                .contains("Slow cores: 4-7", "on 2 of 6 cores", "L2 by 2 to 4 CPUs", "powersave on 0-7", "cpupower")
                .contains("Best pair:  CPUs 1 and 3");
    }

    @Test
    void aFavouredCoreDoesNotMakeTheOthersSlow() {
        system.twoSocketsWithSmt()
                .each("0-15", "cpufreq/cpuinfo_max_freq", "4700000")
                .each("0,8", "cpufreq/cpuinfo_max_freq", "5000000");
        assertThat(json("0-15")).contains("\"slow\": \"\"");
    }

    @Test
    void aContainerWithAQuotaAsJson() {
        system.hybrid().file("cpu/online", "4-5").file("cpu/isolated", "");
        files.file("proc/sys/kernel/osrelease", "5.15.0")
                .file("proc/self/cgroup", "0::/")
                .file("sys/fs/cgroup/cpu.max", "150000 100000");
        assertThat(json("4-5").replace('"', '\'')).isEqualTo("""
                {'ready': false, \
                'problems': ['Raise the CPU quota to 2 or more, or use Wait.PARK and the blocking calls.'], \
                'hints': ['Start your own programs with --enable-native-access=ALL-UNNAMED, \
                or with --enable-native-access=io.fenceline on the module path.'], \
                'jdk': '25.0.1', 'kernel': '5.15.0', 'kernelSupported': true, \
                'engines': {'FFM': {'available': true, 'why': null}, 'JNI': {'available': true, 'why': null}, \
                'JAVA': {'available': true, 'why': null}}, 'defaultEngine': 'FFM', \
                'messages': {'available': true, 'why': null}, 'pinning': {'available': true, 'why': null}, \
                'cpus': {'allowed': '4-5', 'online': '4-5', 'isolated': '', 'slow': null, 'cores': ['4', '5'], \
                'caches': {'1': ['4', '5'], '2': ['4-5'], '3': ['4-5']}, 'governors': null, \
                'quota': {'limited': true, 'cpus': 1.5}}, \
                'roundTrips': [{'cpus': [4, 5], 'distance': 'shared cache', 'nanos': 209}], 'whyUnmeasured': null, \
                'recommended': {'cpus': [4, 5], 'distance': 'shared cache', 'nanos': 209}}""");
    }

    @ParameterizedTest
    @CsvSource({
        "50000, 0.5 CPUs, Raise the",
        "400000, 4 CPUs, at most 4 threads",
        "-1, none, yes",
        "what?, unknown, yes"
    })
    void aQuotaOfTheOlderControlGroups(String microseconds, String quota, String advice) {
        system.twoSocketsWithSmt();
        files.file("proc/self/cgroup", "3:cpu,cpuacct:/docker/1f")
                .file("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", microseconds)
                .file("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000");
        assertThat(text("0-15")).contains("Quota:      " + quota, advice);
    }

    @Test
    void whatCannotBeReadIsUnknown() {
        assertThat(text("700-701"))
                .contains("Kernel:     unknown", "online unknown; isolated unknown", "Siblings:   unknown")
                .contains("Caches:     unknown", "Quota:      unknown", "Governor:   unknown", "distance unknown");
        assertThat(json("700-701").replace("\"", ""))
                .contains("kernel: null, kernelSupported: null", "distance: null")
                .contains(
                        "online: null, isolated: null, slow: null, cores: null, caches: null, governors: null, quota: null");
    }

    @Test
    void aLargeMachineIsSampledAndFitsOneScreen() {
        system.twoLargeSockets()
                .file("cpu/isolated", "13,66,71,100")
                .each("0-255:2", GOVERNOR, "performance")
                .each("1-255:2", GOVERNOR, "schedutil");
        Diagnosis found = diagnose("0-255", BY_DISTANCE);
        assertThat(found.survey().trips()).hasSize(PairChoice.MOST_PAIRS);
        assertThat(DoctorText.of(found))
                .contains("same core", "separate caches", "separate sockets", "CPUs 66 and 71", ",... (128 CPUs)");
        assertThat(DoctorText.of(found).lines()).hasSizeLessThan(24).allMatch(line -> line.length() <= 80);
    }

    @Test
    void aThrottledSurveyStopsAtItsLimitAndHasTheBestPair() {
        system.twoSocketsWithSmt().file("cpu/isolated", "5,7");
        Hardware hardware = hardware("0-15");
        var clock = new AtomicLong();
        Survey.Meter throttled = (pair, wanted, limit) -> {
            clock.addAndGet(limit);
            return BY_DISTANCE.measure(pair, wanted, limit);
        };
        Survey survey = Survey.of(hardware, true, throttled, clock::get);
        assertThat(clock.get()).isLessThanOrEqualTo(Survey.LIMIT_NANOS);
        assertThat(survey.best(hardware).orElseThrow().pair()).isEqualTo(hardware.pair(5, 7));
    }

    @Test
    void itSaysWhyItCouldNotMeasure() {
        system.hybrid();
        assertThat(text("3")).contains("not measured: only one CPU", "Best pair:  none", "Allow a second CPU");
        assertThat(DoctorText.of(diagnose("0-7", (pair, wanted, limit) -> OptionalLong.empty())))
                .contains("seldom ran at the same time", "Ready:      no");
        Survey.Meter refused = (pair, wanted, limit) -> {
            throw new IllegalArgumentException("The kernel refuses CPU 2");
        };
        assertThat(DoctorText.of(diagnose("0,2", refused))).contains("not measured: The kernel refuses CPU 2");
    }

    @ParameterizedTest
    @CsvSource({"2.6.32-754.el6, false", "3.9.1, false", "3.14.79, false", "3.15, true", "4.0.0, true", "odd,"})
    void theOldestKernelIs315(String release, String supported) {
        system.hybrid();
        files.file("proc/sys/kernel/osrelease", release);
        assertThat(json("0-7"))
                .contains("\"kernelSupported\": " + supported, "\"ready\": " + !"false".equals(supported));
    }

    @Test
    void jdk21IsReadyWithoutFfmAndMessages() {
        system.hybrid();
        Diagnosis on25 = diagnose("0-7", BY_DISTANCE);
        Software software = software("21.0.5", Map.of(Engine.FFM, "it needs JDK 25"));
        assertThat(DoctorText.of(new Diagnosis(software, on25.hardware(), on25.survey())))
                .contains("21.0.5; messages need JDK 25 or later", "FFM unavailable: it needs JDK 25")
                .contains("JNI, JAVA available; the default is JAVA", "Ready:      yes")
                .doesNotContain("--enable-native-access");
    }
}
