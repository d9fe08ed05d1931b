package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.Engine;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.MessageRing;
import io.fenceline.internal.message.ring.NativeMessageRing;
import io.fenceline.internal.message.ring.Role;
import io.fenceline.testing.Programs;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A short, seeded run of Jazzer over the Java reader of message files. */
class FuzzIT {
    /** Any bytes are refused or read in a bounded number of steps, and the Java ring does just what the C one does. */
    public static final class Target {
        public static void fuzzerTestOneInput(byte[] bytes) {
            try (Arena arena = Arena.ofConfined()) {
                MemorySegment forJava = arena.allocate(bytes.length, 128).copyFrom(MemorySegment.ofArray(bytes));
                MemorySegment forC = arena.allocate(bytes.length, 128).copyFrom(forJava);
                if (MessageLayout.check(forJava, bytes.length).isEmpty()) {
                    assertThat(Engine.FFM.whyUnavailable()).isEmpty();
                    assertThat(exercise(forJava, MessageRing::new))
                            .isEqualTo(exercise(forC, NativeMessageRing::throughFfm));
                    assertThat(forJava.mismatch(forC)).isNegative();
                }
            }
        }

        /** Drains the ring, fills it and drains it again. */
        private static List<Long> exercise(MemorySegment queue, BiFunction<MemorySegment, Role, MessageCursor> open) {
            MemorySegment ring = queue.asSlice(MessageLayout.HEADER_BYTES);
            List<Long> results = new ArrayList<>();
            for (Role role : List.of(Role.RECEIVER, Role.SENDER, Role.RECEIVER)) {
                MessageCursor cursor = open.apply(queue, role);
                long result = cursor.start() ? 0 : MessageCursor.DAMAGED;
                for (int step = 0; result >= 0; step++) {
                    assertThat(step).isLessThanOrEqualTo((int) ring.byteSize() / 8);
                    int length = step * 7 % (MessageLayout.longest(ring.byteSize()) + 1);
                    result = role == Role.SENDER ? cursor.claim(length) : cursor.peek();
                    results.add(result);
                    if (result >= 0 && role == Role.SENDER) {
                        ring.asSlice(result, length).fill((byte) 1);
                        cursor.commit(length);
                    } else if (result >= 0) {
                        assertThat(MessageCursor.offsetOf(result) + MessageCursor.lengthOf(result))
                                .isBetween(0L, ring.byteSize());
                        cursor.release();
                    }
                }
            }
            return results;
        }
    }

    @Test
    void noFileBreaksTheReader(@TempDir Path corpus) throws Exception {
        Files.copy(MessageFileTest.VERSION_1, corpus.resolve("seed"));
        int runs = 100_000;
        assertThat(Programs.output(List.of(
                        Programs.JAVA,
                        Programs.ALLOW_NATIVE,
                        "-XX:+EnableDynamicAgentLoading",
                        "--sun-misc-unsafe-memory-access=allow",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Target.class.getName(),
                        "--instrumentation_includes=io.fenceline.internal.core.**:io.fenceline.internal.algorithm.**",
                        "--reproducer_path=" + Programs.ROOT.resolve("java/target"),
                        "-artifact_prefix=" + Programs.ROOT.resolve("java/target") + "/",
                        "-seed=1",
                        "-runs=" + runs,
                        "-max_len=1024",
                        "-timeout=20",
                        corpus.toString())))
                .contains("Instrumented " + MessageRing.class.getName(), "Done " + runs + " runs");
    }
}
