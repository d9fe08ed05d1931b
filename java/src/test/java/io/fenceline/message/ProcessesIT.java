package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Ends in other processes, which live, pause and die. */
class ProcessesIT {
    private static final List<Engine> ENGINES = List.of(Engine.values());

    private Path file;

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("queue");
    }

    static List<String> kinds() {
        return Peer.KINDS;
    }

    static Stream<Arguments> pairings() {
        return kinds().stream().flatMap(sender -> kinds().stream().map(receiver -> Arguments.of(sender, receiver)));
    }

    /** Each kind of peer against each kind of lock. */
    static Stream<Arguments> peersAndEngines() {
        return Stream.of("C", "FFM", "JAVA")
                .flatMap(kind -> Stream.of(Engine.FFM, Engine.JAVA).map(engine -> Arguments.of(kind, engine)));
    }

    private MessageQueue create(Engine engine) throws IOException {
        return MessageQueue.builder().engine(engine).create(file, 4096);
    }

    private static List<String> numbers(long end, String last) {
        return Stream.concat(LongStream.range(0, end).mapToObj(Long::toString), Stream.of(last))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("pairings")
    void anySenderWorksWithAnyReceiver(String sending, String receiving) throws Exception {
        assertThat(new Peer(sending, file, "create").rest()).isEmpty();
        try (Peer sender = new Peer(sending, file, "send", 0, 3000);
                Peer receiver = new Peer(receiving, file, "receive")) {
            assertThat(receiver.said("ready").rest()).isEqualTo(numbers(3000, "end"));
            assertThat(sender.rest()).containsExactly("ready", "end");
        }
    }

    @ParameterizedTest
    @MethodSource("peersAndEngines")
    void aPausedSenderKeepsItsRoleAndAKilledOnesMessagesArrive(String kind, Engine engine) throws Exception {
        try (MessageQueue queue = create(engine);
                Peer sender = new Peer(kind, file, "stall", 0, 10).said("ready").said("stalled")) {
            MessageReceiver in = queue.receiver();
            assertThat(Numbered.numberOf(in.take())).isZero();
            sender.signal("STOP");
            assertThatIllegalStateException().isThrownBy(queue::sender).withMessageContaining("another process");
            assertThat(queue.hasSenderDied()).isFalse();
            sender.kill();
            assertThat(queue.hasSenderDied()).isTrue();
            for (long number = 1; number < 10; number++) {
                assertThat(Numbered.numberOf(in.take())).isEqualTo(number);
            }
            assertThatThrownBy(in::take).isInstanceOf(PeerDiedException.class).hasMessageContaining("sender");
            assertThat(in.poll()).isNull();
        }
    }

    @ParameterizedTest
    @MethodSource("peersAndEngines")
    void aBlockedSenderWaitsForAPausedReceiverButNotForADeadOne(String kind, Engine engine) throws Exception {
        try (MessageQueue queue = create(engine);
                Peer receiver = new Peer(kind, file, "receive").said("ready")) {
            receiver.signal("STOP");
            assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("another process");
            MessageSender out = queue.sender();
            while (out.offer(Numbered.message(0), 250, TimeUnit.MILLISECONDS)) {}
            out.detach();
            Actor<Void> blocked = Actor.run(() -> out.put(Numbered.message(0)));
            receiver.kill();
            assertThatThrownBy(blocked::result).isInstanceOf(PeerDiedException.class);
        }
    }

    /** Also shows that closing a second handle, of any engine, drops no lock of the first. */
    @ParameterizedTest
    @EnumSource(names = {"FFM", "JAVA"})
    void aCReceiverSeesASenderLiveAndThenLeave(Engine engine) throws Exception {
        MessageQueue queue = create(engine);
        try (Peer receiver = new Peer("C", file, "receive").said("ready")) {
            MessageSender out = queue.sender();
            for (Engine other : ENGINES) {
                MessageQueue.builder().engine(other).open(file).close();
            }
            if (engine == Engine.FFM) {
                assertThat(Files.readAllBytes(file)).hasSize(512 + 4096);
            }
            Thread.sleep(300);
            out.put(Numbered.message(0));
            queue.close();
            assertThat(receiver.rest()).isEqualTo(numbers(1, "died"));
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void sendersKilledAtRandomLeaveNoGapAndNoTornMessage(String kind) throws Exception {
        var random = new Random(1);
        try (MessageQueue queue = create(ENGINES.get(kinds().indexOf(kind) % ENGINES.size()))) {
            MessageReceiver in = queue.receiver();
            var next = new AtomicLong();
            MessageHandler check = (ring, at, length) ->
                    assertThat(Numbered.numberOf(ring, at, length)).isEqualTo(next.getAndIncrement());
            for (int life = 0; life < (kind.equals("C") ? 12 : 4); life++) {
                Peer sender = new Peer(kind, file, "send", next, Long.MAX_VALUE).said("ready");
                assertThat(in.take(check, 1)).isOne();
                int micros = random.nextInt(30_000);
                Actor<Void> killer = Actor.run(() -> {
                    TimeUnit.MICROSECONDS.sleep(micros);
                    sender.kill();
                });
                assertThatThrownBy(() -> {
                            while (in.take(check, 10) > 0) {}
                        })
                        .isInstanceOf(PeerDiedException.class);
                killer.result();
            }
            assertThat(next).hasPositiveValue();
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void receiversKilledAtRandomMissNothingAndRepeatOneMessageAtMost(String kind) throws Exception {
        var random = new Random(2);
        try (MessageQueue queue = create(ENGINES.get((kinds().indexOf(kind) + 1) % ENGINES.size()))) {
            MessageSender out = queue.sender();
            long sent = 0;
            long seen = 0;
            for (int lives = kind.equals("C") ? 20 : 4; lives >= 0; lives--) {
                Peer receiver = new Peer(kind, file, "receive").said("ready");
                for (int i = random.nextInt(2000); i > 0; i--) {
                    out.put(Numbered.message(sent++));
                }
                if (lives > 0) {
                    receiver.kill();
                } else {
                    out.close();
                }
                List<Long> got = receiver.rest().stream()
                        .filter(line -> !line.equals("end"))
                        .map(Long::valueOf)
                        .toList();
                long first = !got.isEmpty() && got.getFirst() == seen - 1 ? seen - 1 : seen;
                seen = first + got.size();
                assertThat(got).isEqualTo(LongStream.range(first, seen).boxed().toList());
            }
            assertThat(seen).isEqualTo(sent);
        }
    }

    @Test
    void noRoomForTheFileIsAnExceptionAndLeavesNothing() throws Exception {
        List<String> create = new ArrayList<>(Programs.java(Peer.Program.class, "-Dfenceline.engine=java"));
        create.addAll(List.of(file.toString(), "create"));
        // A limit on the size of files stands in for a full disk.
        assertThat(Programs.output(Programs.under(create, "bash", "-c", "(ulimit -f 2; ! \"$@\") 2>&1 | cat", "-")))
                .contains("IOException: File too large");
        assertThat(file.getParent()).isEmptyDirectory();
    }
}
