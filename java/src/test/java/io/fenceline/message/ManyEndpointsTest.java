package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several senders and several receivers in one JVM, on each engine. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class ManyEndpointsTest {
    private static final int SENDERS = 3;
    private static final int STREAM = 10_000;

    private final MessageQueue.Builder builder;

    ManyEndpointsTest(Engine engine) {
        builder = MessageQueue.builder().engine(engine);
    }

    @Test
    void countsPastTheLimitsAreRefusedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.senders(0))
                .withMessageContaining("1 to 1024");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.senders(1025))
                .withMessageContaining("senders");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.receivers(-1))
                .withMessageContaining("0 to 64");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.receivers(65))
                .withMessageContaining("receivers");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.senders(4).inMemory((1L << 32) + 1))
                .withMessageContainingAll("4 senders", "4294967296");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.receivers(0).inMemory(64))
                .withMessageContaining("observable()");
    }

    @Test
    void oneRoleTooManyIsRefused() {
        try (MessageQueue queue = builder.senders(2).receivers(2).inMemory(64)) {
            assertThat(queue.sender()).isNotSameAs(queue.sender());
            assertThatIllegalStateException().isThrownBy(queue::sender).withMessageContaining("2 senders");
            queue.receiver(1);
            assertThatIllegalStateException()
                    .isThrownBy(() -> queue.receiver(1))
                    .withMessageContaining("Place 1");
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> queue.receiver(2))
                    .withMessageContaining("0 to 1");
            queue.receiver();
            assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("2 receivers");
            assertThatIllegalStateException().isThrownBy(queue::observer).withMessageContaining("observable()");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aSenderThatLeavesEndsNothingAndItsSuccessorFollowsIt(int lanes) throws Exception {
        try (MessageQueue queue = builder.senders(lanes).inMemory(4096)) {
            MessageReceiver in = queue.receiver();
            for (int number = 0; number < 5; number++) {
                try (MessageSender out = queue.sender()) {
                    out.put(Numbered.message(number));
                    out.claim(8);
                    out.leave();
                    assertThatThrownBy(out::commit).isInstanceOf(QueueClosedException.class);
                }
            }
            for (int number = 0; number < 5; number++) {
                assertThat(Numbered.numberOf(in.take())).isEqualTo(number);
            }
            assertThat(in.poll(5, TimeUnit.MILLISECONDS)).isNull();
            assertThat(in.isFinished() || queue.hasSenderDied()).isFalse();
            queue.sender().close();
            assertThat(in.isFinished()).isTrue();
            assertThatThrownBy(queue::sender).isInstanceOf(QueueClosedException.class);
        }
    }

    /** Either the newcomer is refused, or what it sends comes before the end. */
    @Test
    void aSenderThatJoinsAsTheLastClosesIsNeverCutOff() throws Exception {
        var start = new CyclicBarrier(2);
        for (int round = 0; round < 300; round++) {
            try (MessageQueue queue = builder.senders(2).inMemory(64)) {
                MessageSender last = queue.sender();
                MessageReceiver in = queue.receiver();
                Actor<Integer> newcomer = Actor.call(() -> {
                    start.await();
                    try (MessageSender out = queue.sender()) {
                        out.put(new byte[1]);
                        return 1;
                    } catch (QueueClosedException e) {
                        return 0;
                    }
                });
                start.await();
                last.close();
                int count = 0;
                while (in.take() != null) {
                    count++;
                }
                assertThat(count).isEqualTo(newcomer.result());
            }
        }
    }

    @Test
    void aPlaceKeepsItsMessagesUnlessItIsClosed() throws Exception {
        try (MessageQueue queue = builder.receivers(2).inMemory(64)) {
            MessageSender out = queue.sender();
            MessageReceiver first = queue.receiver();
            for (byte i = 0; i < 4; i++) {
                out.put(new byte[] {i});
                assertThat(first.take()).containsExactly(i);
            }
            assertThat(out.offer(new byte[0], 5, TimeUnit.MILLISECONDS)).isFalse();
            assertThat(queue.backlogBytes()).containsExactly(0, 64);
            try (MessageReceiver second = queue.receiver()) {
                assertThat(second.take()).containsExactly(0);
                second.leave();
            }
            try (MessageReceiver second = queue.receiver()) {
                assertThat(second.take()).containsExactly(1);
            }
            for (byte i = 0; i < 20; i++) {
                assertThat(out.offer(new byte[] {i})).isTrue();
                assertThat(first.take()).containsExactly(i);
            }
            assertThat(queue.backlogBytes()).containsExactly(0, 0);
            MessageReceiver second = queue.receiver(1);
            out.put(new byte[] {99});
            assertThat(second.take()).containsExactly(99);
        }
    }

    @Test
    void aFullLaneDoesNotStarveAnother() throws Exception {
        try (MessageQueue queue = builder.senders(2).inMemory(1 << 20)) {
            MessageSender loud = queue.sender();
            MessageSender quiet = queue.sender();
            MessageReceiver in = queue.receiver();
            while (loud.offer(new byte[8])) {}
            in.take();
            quiet.put(new byte[1]);
            assertThat(Stream.generate(in::poll).limit(8192 / 16)).anyMatch(message -> message.length == 1);
        }
    }

    @Test
    void theEndpointsOfThreadsThatEndedAreHandedOutAgainAndLoseNothing() throws Exception {
        try (MessageQueue queue = builder.senders(2).receivers(40).inMemory(64)) {
            Actor.run(() -> {
                        queue.sender().put(new byte[] {7});
                        queue.receiver(39).isFinished();
                    })
                    .result();
            for (int place = 0; place < 39; place++) {
                queue.receiver(place);
            }
            queue.sender().close();
            MessageReceiver in = queue.receiver();
            assertThat(in.take()).containsExactly(7);
            assertThat(in.isFinished()).isTrue();
        }
    }

    @Test
    void sleepersOnEverySideAreWoken() throws Exception {
        try (MessageQueue queue = builder.senders(2).receivers(2).observable().inMemory(64)) {
            MessageSender idle = queue.sender();
            MessageSender out = queue.sender();
            MessageReceiver first = queue.receiver();
            MessageReceiver second = queue.receiver();
            MessageObserver observer = queue.observer();
            List<Actor<byte[]>> readers = List.of(
                    Actor.<byte[]>call(first::take).asleep(),
                    Actor.<byte[]>callVirtually(second::take).asleep(),
                    Actor.<byte[]>call(observer::take).asleep());
            out.put(new byte[] {1});
            for (Actor<byte[]> reader : readers) {
                assertThat(reader.result()).containsExactly(1);
            }
            for (Runnable room : List.<Runnable>of(second::poll, second::close)) {
                while (out.offer(new byte[0])) {
                    first.poll();
                }
                first.poll();
                out.detach();
                Actor<Void> blocked = Actor.run(() -> out.put(new byte[0])).asleep();
                room.run();
                blocked.result();
            }
            first.poll();
            first.detach();
            Actor<byte[]> last = Actor.<byte[]>call(first::take).asleep();
            out.close();
            idle.close();
            assertThat(last.result()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {500, 1 << 17})
    void everyReceiverGetsEachSendersOrder(int capacity) throws Exception {
        try (MessageQueue queue = builder.senders(70).receivers(3).inMemory(capacity)) {
            List<MessageSender> senders =
                    Stream.generate(queue::sender).limit(63 + SENDERS).toList();
            senders.subList(0, 63).forEach(MessageSender::close);
            List<Actor<Void>> actors = new ArrayList<>();
            for (int place = 0; place < 2; place++) {
                MessageReceiver in = queue.receiver();
                actors.add(Actor.run(() -> {
                    var next = new long[SENDERS];
                    while (in.take((ring, at, length) -> Numbered.follow(next, Numbered.numberOf(ring, at, length)), 50)
                            > 0) {}
                    assertThat(next).containsOnly(STREAM);
                }));
            }
            actors.add(Actor.run(() -> keepRejoining(queue)));
            for (int sender = 0; sender < SENDERS; sender++) {
                MessageSender out = senders.get(63 + sender);
                long first = sender * Numbered.APART;
                actors.add(Actor.run(() -> {
                    try (out) {
                        for (int i = 0; i < STREAM; i++) {
                            out.put(Numbered.message(first + i));
                        }
                    }
                }));
            }
            for (Actor<Void> actor : actors) {
                actor.result();
            }
        }
    }

    /** Whenever it joins, it gets an unbroken run from each sender. */
    private static void keepRejoining(MessageQueue queue) throws InterruptedException {
        while (true) {
            try (MessageReceiver in = queue.receiver(2)) {
                var next = new long[SENDERS];
                for (int i = 0; i < 40; i++) {
                    byte[] message = in.take();
                    if (message == null) {
                        return;
                    }
                    long number = Numbered.numberOf(message);
                    int sender = (int) (number / Numbered.APART);
                    next[sender] = next[sender] == 0 ? number % Numbered.APART : next[sender];
                    Numbered.follow(next, number);
                }
            }
        }
    }
}
