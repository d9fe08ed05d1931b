package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@MethodSource(Engines.BUILT)
class ObserverTest {
    private final MessageQueue.Builder builder;

    ObserverTest(Engine engine) {
        builder = MessageQueue.builder().engine(engine).receivers(0).observable();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void itStartsAtThePresentAndCountsExactlyWhatItPassesOver(int lanes) throws Exception {
        var random = new Random(3);
        try (MessageQueue queue = builder.senders(lanes).inMemory(4096)) {
            long sent = 0;
            MessageSender out = queue.sender();
            while (sent < 77) {
                assertThat(out.offer(Numbered.message(sent++))).isTrue();
            }
            MessageObserver observer = queue.observer();
            long seen = sent;
            for (int burst = 0; burst < 200; burst++) {
                out.tryClaim(random.nextInt(1000)).fill((byte) -1);
                out.leave();
                out = queue.sender();
                for (int i = burst < 10 ? burst : random.nextInt(100); i > 0; i--) {
                    assertThat(out.offer(Numbered.message(sent++))).isTrue();
                }
                for (byte[] message; (message = observer.poll()) != null; seen++) {
                    assertThat(Numbered.numberOf(message)).isEqualTo(seen + observer.lost());
                }
                assertThat(seen + observer.lost()).isEqualTo(sent);
                assertThat(burst >= 10 || observer.lost() == 0).isTrue();
            }
            assertThat(observer.lost()).isPositive();
            assertThat(observer.isFinished()).isFalse();
            out.close();
            assertThat(observer.isFinished()).isTrue();
            assertThat(observer.take()).isNull();
        }
    }

    @Test
    void aSlowOneStillSeesEverySender() {
        try (MessageQueue queue = builder.senders(2).inMemory(1024)) {
            List<MessageSender> senders = List.of(queue.sender(), queue.sender());
            MessageObserver observer = queue.observer();
            var seen = new int[2];
            for (int poll = 0; poll < 40; poll++) {
                for (int i = 0; i < 600; i++) {
                    senders.get(i % 2).offer(new byte[] {(byte) (i % 2)});
                }
                seen[observer.poll()[0]]++;
            }
            assertThat(seen).containsExactly(20, 20);
        }
    }

    @Test
    void itLosesNothingThatAReceiverHasYetToRead() {
        try (MessageQueue queue = builder.receivers(1).inMemory(1024)) {
            MessageSender out = queue.sender();
            MessageReceiver in = queue.receiver();
            MessageObserver observer = queue.observer();
            for (long sent = 0, seen = 0; seen < 1000; seen++) {
                while (out.offer(Numbered.message(sent))) {
                    sent++;
                }
                assertThat(observer.poll()).isEqualTo(Numbered.message(seen)).isEqualTo(in.poll());
            }
        }
    }

    /** The sender does nothing but overwrite, so many copies are torn, and none of those may come out. */
    @Test
    void itNeverGivesATornMessage() throws Exception {
        int count = 400_000;
        try (MessageQueue queue = builder.inMemory(2048)) {
            MessageObserver observer = queue.observer();
            MessageSender out = queue.sender();
            Actor<Void> sender = Actor.run(() -> {
                try (out) {
                    for (int i = 0; i < count; i++) {
                        out.claim(1000).fill((byte) i);
                        out.commit();
                    }
                }
            });
            long seen = 0;
            for (byte[] message; (message = observer.take()) != null; seen++) {
                byte expected = (byte) (seen + observer.lost());
                assertThat(message[0] == expected && message[500] == expected && message[999] == expected)
                        .isTrue();
            }
            sender.result();
            assertThat(seen + observer.lost()).isEqualTo(count);
        }
    }

    @Test
    void itBelongsToAThreadAndItsWaitsEnd() throws Exception {
        MessageQueue queue = builder.inMemory(64);
        assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("receivers(0)");
        assertThat(queue.backlogBytes()).isEmpty();
        MessageObserver observer = queue.observer();
        assertThat(observer.poll(5, TimeUnit.MILLISECONDS)).isNull();
        assertThatThrownBy(Actor.call(observer::poll)::result).isInstanceOf(WrongThreadException.class);
        observer.detach();
        Actor<byte[]> interrupted = Actor.call(observer::take).asleep();
        interrupted.thread.interrupt();
        assertThatThrownBy(interrupted::result).isInstanceOf(InterruptedException.class);
        Actor<byte[]> cutOff = Actor.call(observer::take).asleep();
        queue.close();
        assertThatThrownBy(cutOff::result).isInstanceOf(QueueClosedException.class);
        assertThatThrownBy(observer::poll).isInstanceOf(QueueClosedException.class);
        assertThat(observer.lost()).isZero();
    }
}
