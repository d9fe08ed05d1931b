package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.atIndex;

import io.fenceline.Engine;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files for more than two, and {@code openOrCreate}. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class Version2FileTest {
    /**
     * Never to be changed: every release must read it. It has two lanes of 128 bytes, two places and observers. The first lane
     * has wrapped and its sender has died, and the second was left. The first place's holder has died, and the second's closed it.
     */
    static final Path VERSION_2 = Programs.ROOT.resolve("java/src/test/resources/messages-v2.queue");

    private final Engine engine;
    private Path file;

    Version2FileTest(Engine engine) {
        this.engine = engine;
    }

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("my queue");
    }

    private MessageQueue.Builder builder() {
        return MessageQueue.builder().engine(engine);
    }

    private static List<String> drain(MessageReceiver in) {
        List<String> texts = new ArrayList<>();
        for (byte[] message; (message = in.poll()) != null; ) {
            texts.add(new String(message, StandardCharsets.UTF_8));
        }
        return texts;
    }

    @Test
    void theVersion2FileOpensWhole() throws Exception {
        Files.copy(VERSION_2, file);
        try (MessageQueue queue = builder().open(file)) {
            assertThat(queue.hasSenderDied() && queue.hasReceiverDied()).isTrue();
            MessageObserver observer = queue.observer();
            MessageReceiver in = queue.receiver();
            MessageReceiver rejoined = queue.receiver();
            assertThat(drain(in)).containsExactly("first", "x".repeat(40), "", "grüße");
            assertThatThrownBy(in::take).isInstanceOf(PeerDiedException.class);
            try (MessageSender out = queue.sender()) {
                out.put(new byte[] {'z'});
            }
            assertThat(observer.take())
                    .isEqualTo(in.take())
                    .isEqualTo(rejoined.take())
                    .containsExactly('z');
            assertThat(in.take()).isNull();
        }
    }

    @Test
    void onlyTheNewOptionsMakeVersion2() throws Exception {
        for (var each :
                List.of(builder().senders(2), builder().receivers(2), builder().observable())) {
            each.create(file, 64).close();
            assertThat(Files.readAllBytes(file)[8]).isEqualTo((byte) 2);
            Files.delete(file);
        }
        try (MessageQueue queue = builder().senders(1).receivers(1).openOrCreate(file, 64)) {
            queue.sender().leave();
        }
        assertThat(Files.readAllBytes(file)).hasSize(512 + 64).contains(1, atIndex(8));
    }

    /** The flag, the capacity, the two counts and the stream's word. */
    @ParameterizedTest
    @CsvSource({
        "12, 2, 1920, damaged",
        "16, 8, 1920, damaged",
        "24, 0, 1920, damaged",
        "24, 1, 1920, damaged",
        "27, -1, 1920, damaged",
        "28, 65, 1920, damaged",
        "384, 1, 1920, damaged",
        "24, 3, 1920, truncated",
        "8, 2, 1919, truncated",
        "8, 2, 600, truncated",
        "8, 2, 100, truncated"
    })
    void openingSaysWhatIsWrong(int at, byte value, int size, String problem) throws Exception {
        byte[] bytes = Files.readAllBytes(VERSION_2);
        bytes[at] = value;
        Files.write(file, Arrays.copyOf(bytes, size));
        assertThatIOException().isThrownBy(() -> builder().open(file)).withMessageContainingAll("my queue", problem);
    }

    /** Each lane's position, a place's, the reach, both checkpoints' positions, and the second lane's first record. */
    @ParameterizedTest
    @CsvSource({"641, 9", "1152, 1", "897, 9", "775, 1", "785 801, 9", "1796, 0"})
    void aDamagedLaneIsAnError(String offsets, byte value) throws Exception {
        byte[] bytes = Files.readAllBytes(VERSION_2);
        Stream.of(offsets.split(" ", -1)).forEach(at -> bytes[Integer.parseInt(at)] = value);
        Files.write(file, bytes);
        try (MessageQueue queue = builder().open(file)) {
            assertThatThrownBy(() -> {
                        drain(queue.receiver());
                        queue.sender();
                    })
                    .isInstanceOf(UncheckedIOException.class)
                    .hasMessageContaining("damaged");
        }
    }

    @Test
    void otherSettingsAreNamed() throws Exception {
        builder().senders(2).receivers(3).observable().openOrCreate(file, 100).close();
        builder().senders(2).receivers(3).observable().openOrCreate(file, 100).close();
        builder().senders(2).open(file).close();
        assertThatIOException()
                .isThrownBy(() -> builder().openOrCreate(file, 64))
                .withMessageContainingAll(
                        "my queue", "112 bytes, not 64", "senders(2), not 1", "receivers(3), not 1", "is observable");
        assertThatIOException()
                .isThrownBy(() -> builder().receivers(2).open(file))
                .withMessageEndingWith(": it has receivers(3), not 2");
    }

    @Test
    void openOrCreateReplacesNothingAndGivesUpOnALinkToNowhere() throws Exception {
        Files.writeString(file, "notes");
        assertThatIOException()
                .isThrownBy(() -> builder().openOrCreate(file, 64))
                .withMessageContaining("foreign");
        assertThat(file).hasContent("notes");
        Path link = Files.createSymbolicLink(file.resolveSibling("link"), file.resolveSibling("nowhere"));
        assertThatThrownBy(() -> builder().openOrCreate(link, 64)).isInstanceOf(IOException.class);
    }

    @Test
    void threadsThatRaceToCreateGetOneQueue() throws Exception {
        var start = new CyclicBarrier(4);
        List<Actor<Void>> racers = Stream.generate(() -> Actor.run(() -> {
                    start.await();
                    try (MessageQueue queue = builder().senders(4).openOrCreate(file, 1 << 20)) {
                        MessageSender out = queue.sender();
                        out.put(new byte[8]);
                        out.leave();
                    }
                }))
                .limit(4)
                .toList();
        for (Actor<Void> racer : racers) {
            racer.result();
        }
        try (MessageQueue queue = builder().open(file)) {
            assertThat(queue.backlogBytes()).containsExactly(4 * 16);
        }
        assertThat(file.getParent().toFile().list()).hasSize(1);
    }

    @Test
    void aDeadSenderIsReportedOnlyWhenNoneIsLeftAndKeepsTheStreamFromEnding() throws Exception {
        try (MessageQueue queue = builder().senders(3).create(file, 64)) {
            MessageReceiver in = queue.receiver();
            MessageSender alive = queue.sender();
            try (MessageQueue doomed = builder().open(file)) {
                doomed.sender().put(new byte[1]);
            }
            assertThat(in.take()).hasSize(1);
            assertThat(in.poll(250, TimeUnit.MILLISECONDS)).isNull();
            alive.close();
            assertThatThrownBy(in::take).isInstanceOf(PeerDiedException.class).hasMessageContaining("no other is left");
            queue.sender().close();
            assertThat(in.take()).isNull();
        }
    }

    @Test
    void aSenderIsToldOfADeadReceiverOnlyWhenThatOneHoldsItBack() throws Exception {
        try (MessageQueue queue = builder().receivers(2).create(file, 64)) {
            MessageSender out = queue.sender();
            MessageReceiver slow = queue.receiver(0);
            while (out.offer(new byte[8])) {}
            try (MessageQueue doomed = builder().open(file)) {
                doomed.receiver().take();
            }
            assertThat(out.offer(new byte[8], 250, TimeUnit.MILLISECONDS)).isFalse();
            drain(slow);
            out.put(new byte[8]);
            assertThatThrownBy(() -> out.put(new byte[8])).isInstanceOf(PeerDiedException.class);
            assertThat(drain(queue.receiver())).hasSize(4);
            assertThat(out.offer(new byte[8])).isTrue();
        }
    }
}
