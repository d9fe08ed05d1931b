package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Programs;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Making, opening and reopening files. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class MessageFileTest {
    /** Never to be changed: every release must read it. It wraps, and its first two messages have been received. */
    static final Path VERSION_1 = Programs.ROOT.resolve("java/src/test/resources/messages-v1.queue");

    private final MessageQueue.Builder builder;
    private Path file;

    MessageFileTest(Engine engine) {
        builder = MessageQueue.builder().engine(engine);
    }

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("my queue");
    }

    private List<String> readAll() throws Exception {
        try (MessageQueue queue = builder.open(file)) {
            MessageReceiver in = queue.receiver();
            List<String> texts = new ArrayList<>();
            for (byte[] message; (message = in.take()) != null; ) {
                texts.add(new String(message, StandardCharsets.UTF_8));
            }
            return texts;
        }
    }

    @Test
    void theVersion1FileOpensWhole() throws Exception {
        Files.copy(VERSION_1, file);
        assertThat(readAll()).containsExactly("first", "", "x".repeat(100), "grüße");
    }

    /** The first release wrote it, in a JVM that was killed in the middle of a claim and of the second message's handler. */
    @Test
    void theVersion1FileOfDeadPeersOpensWhole() throws Exception {
        Files.copy(VERSION_1.resolveSibling("messages-v1-dead.queue"), file);
        try (MessageQueue queue = builder.open(file)) {
            assertThat(queue.hasSenderDied() && queue.hasReceiverDied()).isTrue();
            assertThat(queue.backlogBytes()).containsExactly(32);
            try (MessageSender out = queue.sender()) {
                out.put(new byte[] {'d'});
            }
        }
        assertThat(readAll()).containsExactly("b", "c", "d");
    }

    @ParameterizedTest
    @CsvSource({
        "1, 120, 768, foreign",
        "8, 3, 768, newer format version 3",
        "8, 3, 100, newer format version 3",
        "8, 2, 768, damaged",
        "8, 1, 767, truncated",
        "8, 1, 20, truncated",
        "8, 1, 0, truncated",
        "8, 0, 768, damaged",
        "8, 1, 776, damaged",
        "23, 127, 768, damaged",
        "384, 3, 768, damaged"
    })
    void openingSaysWhatIsWrongAndChangesNothing(int at, byte value, int size, String problem) throws Exception {
        byte[] bytes = Files.readAllBytes(VERSION_1);
        bytes[at] = value;
        Files.write(file, Arrays.copyOf(bytes, size));
        assertThatIOException().isThrownBy(() -> builder.open(file)).withMessageContainingAll("my queue", problem);
        assertThat(file).hasBinaryContent(Arrays.copyOf(bytes, size));
    }

    /** The two positions, and the length and the stamp of the first record to be read. */
    @ParameterizedTest
    @CsvSource({"129, 9", "128, 1", "135, -1", "257, 9", "256, 8", "263, -1", "707, 127", "704, 100", "708, 0"})
    void aDamagedPositionOrLengthIsAnError(int at, byte value) throws Exception {
        byte[] bytes = Files.readAllBytes(VERSION_1);
        bytes[at] = value;
        Files.write(file, bytes);
        assertThatThrownBy(this::readAll)
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining("damaged");
    }

    @Test
    void aNewFileIsPrivateReservedAndReplacesNothing() throws Exception {
        builder.create(file, 1 << 20).close();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
        assertThat(Long.parseLong(Programs.output(List.of("stat", "-c", "%b", file.toString()))
                                .strip())
                        * 512)
                .isGreaterThan(1 << 20);
        assertThatThrownBy(() -> builder.create(file, 64)).isInstanceOf(FileAlreadyExistsException.class);
        assertThat(file).hasSize(512 + (1 << 20));
        Path shared = file.resolveSibling("shared");
        builder.permissions(PosixFilePermissions.fromString("rw-rw-rw-"))
                .create(shared, 64)
                .close();
        assertThat(Files.getPosixFilePermissions(shared)).hasSize(6);
        assertThat(file.getParent().toFile().list()).hasSize(2);
    }

    @Test
    void ofManyWhoCreateOneFileOneSucceeds() throws Exception {
        var start = new CyclicBarrier(4);
        List<Actor<Throwable>> creators = Stream.generate(() -> Actor.call(() -> catchThrowable(() -> {
                    start.await();
                    builder.create(file, 8 << 20).close();
                })))
                .limit(4)
                .toList();
        List<Throwable> outcomes = new ArrayList<>();
        for (Actor<Throwable> creator : creators) {
            outcomes.add(creator.result());
        }
        assertThat(outcomes)
                .containsOnlyOnce((Throwable) null)
                .filteredOn(FileAlreadyExistsException.class::isInstance)
                .hasSize(3);
    }

    @Test
    void badPathsAndSizesNameTheirCause() {
        assertThatThrownBy(() -> builder.open(file)).isInstanceOf(NoSuchFileException.class);
        assertThatIOException().isThrownBy(() -> builder.open(file.getParent())).withMessageContaining("foreign");
        assertThatIOException()
                .isThrownBy(() -> builder.create(file.resolve("below"), 64))
                .withMessageContaining("folder");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.create(file, 63))
                .withMessageContaining("capacityBytes");
        assertThat(file.getParent()).isEmptyDirectory();
    }

    @Test
    void whatOneHandleLeavesTheNextCarriesOn() throws Exception {
        try (MessageQueue first = builder.create(file, 256)) {
            MessageSender out = first.sender();
            out.put(new byte[] {'a'});
            out.put(new byte[] {'b'});
            MessageReceiver in = first.receiver();
            assertThat(in.poll((unused, unused2, unused3) -> in.close(), 10)).isOne();
            assertThatThrownBy(first::receiver).isInstanceOf(QueueClosedException.class);
        }
        try (MessageQueue second = builder.open(file)) {
            // An interrupt must not close the channel that holds the locks.
            Thread.currentThread().interrupt();
            assertThat(second.hasSenderDied()).isTrue();
            assertThat(second.hasReceiverDied()).isFalse();
            second.receiver();
            try (MessageSender out = second.sender()) {
                out.offer(new byte[] {'c'});
            }
            assertThat(Thread.interrupted()).isTrue();
        }
        assertThat(readAll()).containsExactly("b", "c");
    }

    @Test
    void anOwnerThatOutlivesItsQueueFreesTheRoleByDetaching() throws Exception {
        try (MessageQueue watcher = builder.create(file, 64)) {
            MessageQueue queue = builder.open(file);
            MessageSender out = queue.sender();
            out.put(new byte[1]);
            Actor.run(queue::close).result();
            assertThat(watcher.hasSenderDied()).isFalse();
            out.detach();
            assertThat(watcher.hasSenderDied()).isTrue();
        }
    }

    @Test
    void aForgottenQueueGivesUpItsRoleAndAClosedOneItsFile() throws Exception {
        try (MessageQueue watcher = builder.create(file, 64)) {
            builder.open(file).sender();
            await().until(() -> {
                System.gc();
                return watcher.hasSenderDied();
            });
        }
        await().until(() -> !Files.readString(Path.of("/proc/self/maps")).contains(file.toString()));
    }
}
