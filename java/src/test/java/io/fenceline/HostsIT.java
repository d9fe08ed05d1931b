package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageSender;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Programs;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The library as a guest: in a shared folder, beside another copy of itself, and under the JVM's own checks. */
class HostsIT {
    @TempDir
    Path folder;

    private static URLClassLoader anotherCopy() {
        URL jar = Engine.class.getProtectionDomain().getCodeSource().getLocation();
        return new URLClassLoader(new URL[] {jar}, ClassLoader.getPlatformClassLoader());
    }

    /** Calls a builder's engine method, and then one more. */
    private static AutoCloseable build(Object builder, String engine, String method, Class<?> type, Object argument)
            throws ReflectiveOperationException {
        Class<?> engines = builder.getClass().getClassLoader().loadClass(Engine.class.getName());
        builder.getClass()
                .getMethod("engine", engines)
                .invoke(builder, engines.getField(engine).get(null));
        return (AutoCloseable) builder.getClass().getMethod(method, type).invoke(builder, argument);
    }

    private static Object messageBuilderOf(ClassLoader copy) throws ReflectiveOperationException {
        return copy.loadClass(MessageQueue.class.getName()).getMethod("builder").invoke(null);
    }

    static final class WhereLoaded {
        public static void main(String[] args) throws IOException {
            Engine.FFM.isAvailable();
            Files.readAllLines(Path.of("/proc/self/maps")).forEach(System.out::println);
        }
    }

    @Test
    void theLibraryIsLoadedFromAFolderOfItsOwnWhichThenGoes() throws Exception {
        assertThat(Programs.output(
                                Programs.java(WhereLoaded.class, Programs.ALLOW_NATIVE, "-Dfenceline.tmpdir=" + folder))
                        .lines()
                        .filter(line -> line.contains(folder.toString())))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*/fenceline-\\d+/libfenceline.so \\(deleted\\)"));
        assertThat(folder).isEmptyDirectory();
    }

    static final class Unloading {
        public static void main(String[] args) throws Exception {
            WeakReference<?> copy = useACopy(System.getProperty("engine"));
            for (int i = 0; i < 100 && !copy.refersTo(null); i++) {
                System.gc();
                Thread.sleep(50);
            }
            System.out.print("unloaded: " + copy.refersTo(null));
        }

        private static WeakReference<?> useACopy(String engine) throws Exception {
            try (URLClassLoader copy = anotherCopy()) {
                build(messageBuilderOf(copy), engine, "inMemory", long.class, 64L)
                        .close();
                return new WeakReference<>(copy);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aCopyThatHasClosedItsQueuesCanBeUnloaded(Engine engine) throws Exception {
        assertThat(Programs.output(Programs.java(Unloading.class, Programs.ALLOW_NATIVE, "-Dengine=" + engine)))
                .isEqualTo("unloaded: true");
    }

    static final class Onlooker {
        public static void main(String[] args) throws IOException {
            try (MessageQueue queue =
                    MessageQueue.builder().engine(Engine.JAVA).open(Path.of(System.getProperty("file")))) {
                System.out.print("died: " + queue.hasSenderDied());
            }
        }
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void anotherCopyOpensAndClosesAFileAndLeavesOurLocksAlone(Engine engine) throws Exception {
        Path file = folder.resolve("queue");
        try (MessageQueue queue = MessageQueue.builder().engine(Engine.JAVA).create(file, 64);
                MessageSender out = queue.sender()) {
            build(messageBuilderOf(anotherCopy()), engine.name(), "open", Path.class, file)
                    .close();
            assertThat(Programs.output(Programs.java(Onlooker.class, "-Dfile=" + file)))
                    .isEqualTo("died: false");
            assertThat(out.offer(new byte[1])).isTrue();
        }
    }

    static final class SharedArray {
        public static void main(String[] args) throws Exception {
            long[] shared = new long[2];
            Actor<Integer> other = Actor.call(() -> wrongValues(shared, 0));
            System.out.print("wrong: " + (wrongValues(shared, 1) + other.result()));
        }

        private static int wrongValues(long[] shared, int own) {
            int wrong = 0;
            try (LongQueue queue = LongQueues.spsc(2).engine(Engine.JNI).build()) {
                LongSender out = queue.sender();
                LongReceiver in = queue.receiver();
                for (int i = 0; i < 200_000; i++) {
                    shared[own] = i;
                    wrong += out.offer(shared, own, 1) + in.poll(shared, own, 1) == 2 && shared[own] == i ? 0 : 1;
                }
            }
            return wrong;
        }
    }

    @Test
    void jniIsRightAndSilentUnderTheJvmsChecks() throws Exception {
        assertThat(Programs.output(Programs.java(SharedArray.class, Programs.ALLOW_NATIVE, "-Xcheck:jni")))
                .isEqualTo("wrong: 0");
    }
}
