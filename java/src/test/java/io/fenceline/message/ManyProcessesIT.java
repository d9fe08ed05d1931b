package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.testing.Actor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Version 2 files shared by JVMs on every engine and by C programs. {@code message_kill_test.c} kills at every step. */
class ManyProcessesIT {
    private static final int KINDS = Peer.KINDS.size();

    private Path file;

    @BeforeEach
    void name(@TempDir Path folder) {
        file = folder.resolve("queue");
    }

    @Test
    void allKindsRaceToCreateOneFileAndThenShareIt() throws Exception {
        List<Peer> peers = new ArrayList<>();
        try {
            for (String kind : Peer.KINDS) {
                peers.add(new Peer(kind, file, "race"));
            }
            for (Peer racer : peers) {
                assertThat(racer.rest()).isEmpty();
            }
            try (MessageQueue queue = MessageQueue.open(file);
                    MessageSender last = queue.sender()) {
                assertThat(queue.backlogBytes()).containsOnly(KINDS * 16L).hasSize(KINDS);
                for (int place = 0; place < KINDS; place++) {
                    queue.receiver(place).close();
                }
                List<Actor<List<String>>> readers = new ArrayList<>();
                for (String kind : Peer.KINDS) {
                    for (String task : List.of("receive", "observe")) {
                        peers.add(new Peer(kind, file, task).said("ready"));
                        readers.add(Actor.call(peers.getLast()::rest));
                    }
                }
                List<Peer> senders = new ArrayList<>();
                for (int i = 0; i < KINDS; i++) {
                    senders.add(
                            new Peer(Peer.KINDS.get(i), file, "send", i * Numbered.APART, i * Numbered.APART + 2000));
                }
                peers.addAll(senders);
                for (Peer sender : senders) {
                    assertThat(sender.rest()).containsExactly("ready", "end");
                }
                last.close();
                for (int i = 0; i < readers.size(); i += 2) {
                    var next = new long[KINDS];
                    List<String> received = readers.get(i).result();
                    received.subList(0, received.size() - 1)
                            .forEach(line -> Numbered.follow(next, Long.parseLong(line)));
                    assertThat(next).containsOnly(2000);
                    assertThat(received).endsWith("end");
                    assertThat(readers.get(i + 1).result()).containsExactly("seen or lost: " + KINDS * 2000, "end");
                }
            }
        } finally {
            peers.forEach(Peer::close);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"FFM", "JAVA"})
    void stoppedProcessesKeepTheirRoles(Engine engine) throws Exception {
        try (MessageQueue queue = MessageQueue.builder()
                        .engine(engine)
                        .senders(2)
                        .receivers(2)
                        .create(file, 512);
                Peer sender =
                        new Peer("JAVA", file, "stall", 0, 1).said("ready").said("stalled");
                Peer receiver = new Peer("C", file, "receive").said("ready")) {
            sender.signal("STOP");
            receiver.signal("STOP");
            MessageReceiver in = queue.receiver();
            MessageSender out = queue.sender();
            assertThatIllegalStateException().isThrownBy(queue::sender).withMessageContaining("alive");
            assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("alive");
            while (out.offer(Numbered.message(0), 250, TimeUnit.MILLISECONDS)) {
                in.take();
            }
            out.close();
            while (in.poll(250, TimeUnit.MILLISECONDS) != null) {}
            assertThat(queue.hasSenderDied() || queue.hasReceiverDied() || in.isFinished())
                    .isFalse();
            sender.kill();
            assertThatThrownBy(in::take).isInstanceOf(PeerDiedException.class);
            receiver.signal("CONT");
            assertThat(receiver.rest()).endsWith("0", "died");
        }
    }

    /** Only a peer in this JVM could wake it, so it relies on the watcher to see that two states have changed. */
    @Test
    void aSenderNoticesACloseBesideALeaveInAnotherProcess() throws Exception {
        try (MessageQueue queue =
                        MessageQueue.builder().engine(Engine.JAVA).receivers(2).create(file, 64);
                Peer receivers = new Peer("JAVA", file, "part").said("ready")) {
            MessageSender out = queue.sender();
            Actor<Void> sender = Actor.run(() -> {
                        for (int i = 0; i < 5; i++) {
                            out.put(new byte[8]);
                        }
                    })
                    .asleep();
            receivers.tell();
            sender.result();
            assertThat(queue.backlogBytes()).containsExactly(0, 16);
        }
    }

    /** Most of the victims are C programs, which start a hundred times as fast as a JVM. */
    @ParameterizedTest
    @EnumSource(Engine.class)
    void killedSendersAndObserversHarmNobody(Engine engine) throws Exception {
        var random = new Random(4);
        int lives = 100;
        try (MessageQueue queue =
                MessageQueue.builder().engine(engine).senders(3).observable().create(file, 4096)) {
            MessageSender steady = queue.sender();
            MessageReceiver in = queue.receiver();
            MessageObserver observer = queue.observer();
            var next = new long[lives + 1];
            Actor<Void> receiver = Actor.run(() -> {
                while (in.take((ring, at, length) -> Numbered.follow(next, Numbered.numberOf(ring, at, length)), 9)
                        > 0) {}
            });
            for (int life = 0; life < lives; life++) {
                String kind = life < KINDS ? Peer.KINDS.get(life) : "C";
                try (Peer unused = new Peer(kind, file, "observe").said("ready");
                        Peer unused2 = new Peer(kind, file, "send", (life + 1) * Numbered.APART, Long.MAX_VALUE)
                                .said("ready")) {
                    steady.put(Numbered.message(life));
                    TimeUnit.MICROSECONDS.sleep(random.nextInt(3000));
                }
            }
            steady.close();
            queue.sender().close();
            receiver.result();
            assertThat(next[0]).isEqualTo(lives);
            long seen = 0;
            while (observer.take() != null) {
                seen++;
            }
            assertThat(seen + observer.lost())
                    .isEqualTo(LongStream.of(next).sum())
                    .isGreaterThan(lives);
        }
    }

    @Test
    void aKilledReceiversSuccessorMissesNothingAndAnotherPlaceCarriesOn() throws Exception {
        var random = new Random(5);
        try (MessageQueue queue = MessageQueue.builder().senders(2).receivers(2).create(file, 4096)) {
            List<MessageSender> senders = List.of(queue.sender(), queue.sender());
            MessageReceiver other = queue.receiver(1);
            var sent = new long[2];
            var next = new long[2];
            int repeats = 0;
            int kills = 40;
            for (int life = 0; life <= kills; life++) {
                try (Peer receiver =
                        new Peer(life < KINDS ? Peer.KINDS.get(life) : "C", file, "receive").said("ready")) {
                    for (int i = random.nextInt(500); i > 0; i--) {
                        int lane = random.nextInt(2);
                        byte[] message = Numbered.message(lane * Numbered.APART + sent[lane]++);
                        senders.get(lane).put(message);
                        assertThat(other.take()).isEqualTo(message);
                    }
                    if (life < kills) {
                        receiver.kill();
                    } else {
                        senders.forEach(MessageSender::close);
                    }
                    for (String line : receiver.rest()) {
                        long number = line.equals("end") ? -1 : Long.parseLong(line);
                        if (number >= 0 && number % Numbered.APART == next[(int) (number / Numbered.APART)] - 1) {
                            repeats++;
                        } else if (number >= 0) {
                            Numbered.follow(next, number);
                        }
                    }
                    assertThat(repeats).isLessThanOrEqualTo(life);
                }
            }
            assertThat(next).isEqualTo(sent);
        }
    }
}
