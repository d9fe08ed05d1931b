package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.fenceline.cpu.Affinity;
import io.fenceline.testing.Programs;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loading the library from the jar, and carrying on without it. Each case needs a JVM of its own. */
class LoadingIT {
    @TempDir
    Path folder;

    /** Sends a value through two default queues and reports on the engines. */
    public static final class Probe {
        private Probe() {}

        public static void main(String[] args) throws Exception {
            for (int i = 0; i < 2; i++) {
                try (LongQueue queue = LongQueues.unboundedSpsc().build()) {
                    queue.sender().put(42);
                    System.out.println(queue.receiver().take() + " on " + queue.engine());
                }
            }
            Affinity.allowed();
            System.out.println(
                    "mapped: " + Files.readString(Path.of("/proc/self/maps")).contains("(deleted)"));
            if (Boolean.getBoolean("probe.linger")) {
                Thread.sleep(60_000);
            }
            if (System.getProperty("fenceline.engine") == null) {
                Fences.storeFence();
                System.out.println(
                        "allowed: " + !Affinity.allowed().isEmpty() + ", pinning: " + Affinity.isSupported());
                for (Engine engine : List.of(Engine.FFM, Engine.JNI)) {
                    try (LongQueue queue = LongQueues.spsc(1).engine(engine).build()) {
                        System.out.println(engine + " works: " + queue.sender().offer(1));
                    } catch (UnsupportedOperationException e) {
                        System.out.println(engine + " throws: "
                                + e.getMessage()
                                        .endsWith(engine.whyUnavailable().orElseThrow()));
                    }
                }
            }
        }
    }

    /** Runs the probe in two class loaders of its own. */
    public static final class TwoLoaders {
        private TwoLoaders() {}

        public static void main(String[] args) throws Exception {
            List<URL> path = new ArrayList<>();
            for (String entry : System.getProperty("java.class.path").split(":", -1)) {
                path.add(Path.of(entry).toUri().toURL());
            }
            List<ClassLoader> alive = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                alive.add(new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()));
            }
            for (ClassLoader loader : alive) {
                loader.loadClass(Probe.class.getName())
                        .getMethod("main", String[].class)
                        .invoke(null, (Object) args);
            }
        }
    }

    private static String probe(String option) throws Exception {
        return Programs.output(Programs.java(Probe.class, Programs.ALLOW_NATIVE, option));
    }

    private static void assertNative(String output) {
        assertThat(output)
                .contains("42 on FFM", "FFM works: true", "JNI works: true")
                .doesNotContain("WARNING", "throws");
    }

    private static void assertFallsBack(String output, String... causeAndRemedy) {
        assertThat(output)
                .contains("42 on JAVA", "allowed: true, pinning: false", "FFM throws: true", "JNI throws: true")
                .containsOnlyOnce("using its JAVA engine")
                .contains(causeAndRemedy);
    }

    @Test
    void theJarIsANamedModuleThatLoadsWithNoSetUp() throws Exception {
        assertNative(Programs.output(List.of(
                Programs.JAVA,
                "--enable-native-access=io.fenceline",
                "--module-path=" + Programs.jar(),
                "--add-modules=io.fenceline",
                "--patch-module=io.fenceline=" + Programs.testClasses(),
                "--module=io.fenceline/" + Probe.class.getName())));
    }

    @Test
    void nothingIsLeftInTheFolderEvenAfterAKill() throws Exception {
        Process process = new ProcessBuilder(Programs.java(
                        Probe.class, Programs.ALLOW_NATIVE, "-Dfenceline.tmpdir=" + folder, "-Dprobe.linger=true"))
                .start();
        try {
            assertThat(process.inputReader().readLine()).isEqualTo("42 on FFM");
            assertThat(Files.readString(Path.of("/proc/" + process.pid() + "/maps")))
                    .contains(folder.toString());
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPropertyNamesAnotherLibrary() throws Exception {
        String output = probe("-Dfenceline.library=" + Programs.NATIVE.resolve("libfenceline.so"));
        assertNative(output);
        assertThat(output).contains("mapped: false");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoClassLoadersBothGetTheLibrary(boolean named) throws Exception {
        String library = named ? Programs.NATIVE.resolve("libfenceline.so").toString() : "";
        assertNative(Programs.output(
                Programs.java(TwoLoaders.class, Programs.ALLOW_NATIVE, "-Dfenceline.library=" + library)));
    }

    @Test
    void aNoexecFolderFallsBack() throws Exception {
        String mount = "mount -t tmpfs -o noexec none " + folder;
        assumeTrue(
                new ProcessBuilder("sh", "-c", "unshare -rm " + mount).start().waitFor() == 0,
                "needs a mount namespace of its own");
        List<String> java = Programs.java(Probe.class, Programs.ALLOW_NATIVE, "-Djava.io.tmpdir=" + folder);
        assertFallsBack(
                Programs.output(Programs.under(java, "unshare", "-rm", "sh", "-c", mount + " && exec \"$@\"", "sh")),
                folder.toString(),
                "noexec",
                "-Dfenceline.tmpdir");
    }

    @Test
    void aMissingFolderFallsBack() throws Exception {
        assertFallsBack(probe("-Dfenceline.tmpdir=" + folder.resolve("absent")), "absent", "no such folder");
    }

    @Test
    void anUnknownPlatformFallsBack() throws Exception {
        assertFallsBack(probe("-Dos.arch=vax"), "Linux on vax", "Remedy");
    }

    @Test
    void anotherAbiVersionFallsBack() throws Exception {
        assertFallsBack(
                probe("-Dfenceline.library=" + Programs.NATIVE.resolve("native/test/libother_abi.so")),
                "ABI version 1004",
                "-Dfenceline.library");
    }

    @Test
    void aMissingForeignOrTruncatedLibraryFallsBack() throws Exception {
        Path library = folder.resolve("libfenceline.so");
        assertFallsBack(probe("-Dfenceline.library=" + library), "not a file");
        Files.write(library, Arrays.copyOf(Files.readAllBytes(Programs.NATIVE.resolve("libfenceline.so")), 5000));
        assertFallsBack(probe("-Dfenceline.library=" + library), "not a whole");
        assertFallsBack(
                probe("-Dfenceline.library=" + Programs.NATIVE.resolve("native/test/libfake_scheduler.so")),
                "not libfenceline");
    }

    @Test
    void aLibraryWithoutJniStillServesFfm() throws Exception {
        assertThat(probe("-Dfenceline.library=" + Programs.NATIVE.resolve("native/test/libwithout_jni.so")))
                .contains("42 on FFM", "JNI throws: true");
    }

    @Test
    void deniedNativeAccessFallsBack() throws Exception {
        assertFallsBack(
                Programs.output(Programs.java(Probe.class, "--illegal-native-access=deny")),
                "denies native access",
                Programs.ALLOW_NATIVE);
    }

    @Test
    void choosingJavaNeedsNoFlagAndLoadsNothing() throws Exception {
        assertThat(Programs.output(Programs.java(Probe.class, "-Dfenceline.engine=jAvA"))
                        .lines())
                .containsExactly("42 on JAVA", "42 on JAVA", "mapped: false");
        assertThat(probe("-Dfenceline.engine=jni")).contains("42 on JNI", "mapped: true");
    }

    @Test
    void anEngineNamedByThePropertyIsNeverSwappedForAnother() {
        assertThatThrownBy(() -> probe("-Dfenceline.engine=fast"))
                .hasMessageContaining("must be one of [FFM, JNI, JAVA]");
        assertThatThrownBy(() -> Programs.output(
                        Programs.java(Probe.class, "--illegal-native-access=deny", "-Dfenceline.engine=ffm")))
                .hasMessageContaining("The FFM engine is not available: the JVM denies native access");
    }
}
