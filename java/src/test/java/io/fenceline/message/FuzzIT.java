package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.Engine;
import io.fenceline.internal.message.layout.Header;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.ring.Cursors;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.testing.Programs;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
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
                MessageLayout layout = Header.read("input", forJava, bytes.length);
                assertThat(Engine.FFM.whyUnavailable()).isEmpty();
                assertThat(exercise(new QueueMemory(forJava, layout), Engine.JAVA))
                        .isEqualTo(exercise(new QueueMemory(forC, layout), Engine.FFM));
                assertThat(forJava.mismatch(forC)).isNegative();
            } catch (FileSystemException refused) {
                assertThat(refused.getReason()).containsAnyOf("foreign", "newer", "truncated", "damaged");
            }
        }

        /** Drains the rings, fills them and drains them again, while an observer falls behind. */
        private static List<Long> exercise(QueueMemory queue, Engine engine) {
            MessageLayout layout = queue.layout;
            List<Long> results = new ArrayList<>();
            MessageCursor.Observing observer = Cursors.observing(engine, queue);
            boolean observes = layout.observable() && observer.start();
            receive(queue, engine, results);
            for (int lane = 0; lane < layout.lanes(); lane++) {
                MessageCursor.Sending sender = Cursors.sending(engine, queue, lane);
                MemorySegment ring = queue.segment.asSlice(layout.ringAt(lane), layout.capacity());
                long at = sender.start() ? 0 : MessageCursor.DAMAGED;
                for (int step = 0; step < 40 && at >= 0; step++) {
                    int length = step * 7 % (layout.longest() + 1);
                    at = sender.claim(length);
                    results.add(at);
                    if (at >= 0) {
                        ring.asSlice(at, length).fill((byte) 1);
                        sender.commit(length);
                    }
                }
            }
            receive(queue, engine, results);
            if (observes) {
                read(layout, observer::peek, observer::confirm, results);
                results.add(observer.lost());
            }
            return results;
        }

        private static void receive(QueueMemory queue, Engine engine, List<Long> results) {
            for (int role = queue.layout.lanes(); role < queue.layout.roles(); role++) {
                MessageCursor.Receiving receiver = Cursors.receiving(engine, queue, role);
                if (receiver.start()) {
                    read(queue.layout, receiver::peek, receiver::release, results);
                }
            }
        }

        private static void read(MessageLayout layout, LongSupplier peek, LongSupplier pass, List<Long> results) {
            for (long step = 0, record = 0; record >= 0 || record == MessageCursor.OVERTAKEN; step++) {
                assertThat(step).isLessThanOrEqualTo(layout.size() / 4);
                record = peek.getAsLong();
                results.add(record);
                if (record >= 0) {
                    assertThat(MessageCursor.offsetOf(record) + MessageCursor.lengthOf(record))
                            .isBetween(0L, layout.size() - layout.ringAt(0));
                    record = Math.min(pass.getAsLong(), 0);
                }
            }
        }
    }

    @Test
    void noFileBreaksTheReader(@TempDir Path corpus) throws Exception {
        Files.copy(MessageFileTest.VERSION_1, corpus.resolve("seed"));
        Files.copy(Version2FileTest.VERSION_2, corpus.resolve("second seed"));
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
                        "--instrumentation_includes=io.fenceline.internal.message.**",
                        "--reproducer_path=" + Programs.ROOT.resolve("java/target"),
                        "-artifact_prefix=" + Programs.ROOT.resolve("java/target") + "/",
                        "-seed=1",
                        "-runs=" + runs,
                        "-max_len=2048",
                        "-timeout=20",
                        corpus.toString())))
                .contains("Instrumented " + Header.class.getName(), "Done " + runs + " runs");
    }
}
