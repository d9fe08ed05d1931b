package io.fenceline.message;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.testing.Engines;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What becomes of a queue's file and its drafts as names come and go. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class FileNamesTest {
    @TempDir
    Path folder;

    private final MessageQueue.Builder builder;

    FileNamesTest(Engine engine) {
        builder = MessageQueue.builder().engine(engine);
    }

    @Test
    void anEndThatWaitsOnADeletedFileIsToldAndOneOnARenamedFileIsNot() throws Exception {
        try (MessageQueue deleted = builder.create(folder.resolve("deleted"), 64);
                MessageQueue renamed = builder.create(folder.resolve("renamed"), 64)) {
            Files.move(folder.resolve("renamed"), folder.resolve("elsewhere"));
            Files.delete(folder.resolve("deleted"));
            builder.create(folder.resolve("deleted"), 64).close();
            assertThatThrownBy(deleted.receiver()::take)
                    .isInstanceOf(PeerDiedException.class)
                    .hasMessageContaining("deleted or replaced");
            assertThat(renamed.receiver().poll(1400, MILLISECONDS)).isNull();
        }
    }

    @Test
    void theDraftOfADeadProcessGoesAtTheNextCreate() throws Exception {
        Files.write(folder.resolve(".fenceline-draft-0-0-1"), new byte[1000]);
        Files.createFile(folder.resolve(".fenceline-notes"));
        builder.create(folder.resolve("queue"), 64).close();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("queue", ".fenceline-notes");
    }

    @Test
    void aNameThatNoLocaleCanDecodeOpens() throws Exception {
        try (MessageQueue queue = builder.create(Path.of(URI.create(folder.toUri() + "a+%FF%FE%25")), 64)) {
            assertThat(queue.sender().offer(new byte[1])).isTrue();
            assertThat(queue.receiver().poll()).hasSize(1);
        }
    }
}
