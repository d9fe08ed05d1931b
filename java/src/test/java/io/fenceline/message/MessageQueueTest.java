package io.fenceline.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.message.MessageWaiter;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The behaviour of the two ends in one JVM, on each engine. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class MessageQueueTest {
    private final MessageQueue.Builder builder;
    private final MessageQueue queue;
    private final MessageSender out;
    private final MessageReceiver in;

    MessageQueueTest(Engine engine) {
        builder = MessageQueue.builder().engine(engine);
        queue = builder.inMemory(1000);
        out = queue.sender();
        in = queue.receiver();
    }

    @AfterEach
    void close() {
        queue.close();
    }

    @Test
    void aMessageCanBeWrittenAtAnOffsetInOneFixedSegment() throws InterruptedException {
        MemorySegment ring = out.ring();
        assertThat(ring.byteSize()).isEqualTo(queue.capacityBytes());
        for (long number = 0; number < 100; number++) {
            long at = switch ((int) number % 3) {
                case 0 -> out.claimOffset(100);
                case 1 -> out.tryClaimOffset(100);
                default -> out.tryClaimOffset(100, 1, TimeUnit.DAYS);
            };
            ring.set(ValueLayout.JAVA_LONG, at, number);
            assertThatThrownBy(() -> out.tryClaimOffset(1)).hasMessageContaining("A claim is open");
            out.commit(Long.BYTES);
            assertThat(MemorySegment.ofArray(in.poll()).get(ValueLayout.JAVA_LONG_UNALIGNED, 0))
                    .isEqualTo(number);
        }
        assertThat(out.ring()).isSameAs(ring);
        while (out.offer(new byte[100])) {}
        assertThat(out.tryClaimOffset(100)).isEqualTo(-1);
        assertThat(out.tryClaimOffset(100, 1, TimeUnit.MILLISECONDS)).isEqualTo(-1);
        assertThatThrownBy(out::commit).hasMessageContaining("no claim");
        assertThatThrownBy(() -> out.tryClaimOffset(-1)).isInstanceOf(IllegalArgumentException.class);
    }

    private static <T> Actor<T> blocked(Actor<T> actor) {
        await().pollInterval(Duration.ofMillis(5))
                .until(() -> Stream.of(actor.thread.getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals(MessageWaiter.class.getName())));
        return actor;
    }

    @Test
    void everyLengthFitsAnEmptyRingWhereverItStands() {
        assertThat(queue.capacityBytes()).isEqualTo(1008);
        assertThat(queue.maxLength()).isEqualTo(496);
        var random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            byte[] message = new byte[i % 2 == 0 ? i / 2 % 497 : 496];
            random.nextBytes(message);
            assertThat(i % 3 == 0 ? out.offer(message) : out.offer(MemorySegment.ofArray(message)))
                    .isTrue();
            assertThat(in.poll()).isEqualTo(message);
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> out.put(new byte[497]))
                .withMessageContainingAll("496", "497");
        assertThatIllegalArgumentException().isThrownBy(() -> out.claim(-1));
        assertThat(in.poll()).isNull();
    }

    @Test
    void onlyWhatIsCommittedArrives() throws Exception {
        out.claim(400).fill((byte) 9);
        assertThat(in.poll()).isNull();
        assertThatIllegalStateException()
                .isThrownBy(() -> out.offer(new byte[1]))
                .withMessageContaining("commit()");
        assertThatIllegalStateException().isThrownBy(out::detach);
        out.abort();
        assertThatIllegalStateException().isThrownBy(out::commit).withMessageContaining("no claim");
        out.tryClaim(400).fill((byte) 7);
        assertThatIllegalArgumentException().isThrownBy(() -> out.commit(401));
        out.commit(2);
        out.put(new byte[] {1, 2, 3}, 1, 2);
        out.tryClaim(5, 1, TimeUnit.SECONDS);
        out.close();
        assertThat(in.isFinished()).isFalse();
        assertThat(in.take()).containsExactly(7, 7);
        assertThat(in.take()).containsExactly(2, 3);
        assertThat(in.take()).isNull();
        assertThat(in.take((unused, unused2, unused3) -> {}, 1)).isEqualTo(-1);
        assertThat(in.isFinished()).isTrue();
        assertThatThrownBy(queue::sender).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void aFullRingAndAnEmptyOneTimeOut() throws Exception {
        long start = System.nanoTime();
        assertThat(in.poll(30, TimeUnit.MILLISECONDS)).isNull();
        assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(30_000_000);
        assertThat(IntStream.range(0, 200).filter(unused -> out.offer(new byte[0])))
                .hasSize(1008 / 8);
        assertThat(out.offer(new byte[0], 5, TimeUnit.MILLISECONDS)).isFalse();
        assertThat(out.tryClaim(0)).isNull();
        assertThat(in.poll((unused2, unused3, length) -> assertThat(length).isZero(), 100))
                .isEqualTo(100);
    }

    @Test
    void aHandlerThatThrowsOrMisusesItsReceiverBreaksNothing() throws Exception {
        for (int number = 0; number < 5; number++) {
            out.put(Numbered.message(number));
        }
        List<MessageHandler> failing = List.of(
                (unused, unused2, unused3) -> in.poll(),
                (unused4, unused5, unused6) -> in.detach(),
                (ring, at, unused7) -> ring.set(ValueLayout.JAVA_BYTE, at, (byte) 0));
        failing.forEach(
                handler -> assertThatThrownBy(() -> in.poll(handler, 10)).isInstanceOf(RuntimeException.class));
        List<Long> rest = new ArrayList<>();
        in.poll((ring, at, length) -> rest.add(Numbered.numberOf(ring, at, length)), 10);
        assertThat(rest).containsExactly(3L, 4L);
    }

    @Test
    void aSegmentThatOutlivesItsQueueThrowsRatherThanCrashes() throws Exception {
        MemorySegment kept = out.claim(8);
        out.commit();
        out.put(new byte[8]);
        assertThat(in.poll((unused, unused2, unused3) -> queue.close(), 10)).isOne();
        assertThatIllegalStateException().isThrownBy(() -> kept.fill((byte) 1));
        assertThatThrownBy(in::poll).isInstanceOf(QueueClosedException.class);
        assertThatThrownBy(queue::hasSenderDied).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void anEndHasOneOwnerAndARoleOneEnd() throws Exception {
        assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("this process");
        out.put(new byte[1]);
        assertThatThrownBy(Actor.run(() -> out.put(new byte[1]))::result).isInstanceOf(WrongThreadException.class);
        out.detach();
        Actor.run(() -> out.put(new byte[2])).result();
        assertThat(in.poll((unused, unused2, unused3) -> {}, 10)).isEqualTo(2);
    }

    @Test
    void anInterruptOrAMessageEndsAWait() throws Exception {
        Callable<byte[]> take = () -> {
            try {
                return in.take();
            } finally {
                in.detach();
            }
        };
        for (Function<Callable<byte[]>, Actor<byte[]>> start :
                List.<Function<Callable<byte[]>, Actor<byte[]>>>of(Actor::call, Actor::callVirtually)) {
            Actor<byte[]> interrupted = blocked(start.apply(take));
            interrupted.thread.interrupt();
            assertThatThrownBy(interrupted::result).isInstanceOf(InterruptedException.class);
            Actor<byte[]> taker = blocked(start.apply(take));
            out.put(new byte[3]);
            assertThat(taker.result()).hasSize(3);
        }
    }

    @Test
    void closingTheQueueEndsAWait() {
        Actor<byte[]> taker = blocked(Actor.call(in::take));
        queue.close();
        assertThatThrownBy(taker::result).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void closingTheReceiverFailsABlockedSender() {
        Actor<Void> putter = blocked(Actor.run(() -> {
            while (!Thread.interrupted()) {
                out.put(new byte[100]);
            }
        }));
        in.close();
        assertThatThrownBy(putter::result)
                .isInstanceOf(QueueClosedException.class)
                .hasMessageContaining("receiver");
    }

    @ParameterizedTest
    @CsvSource({"1000,PARK", "131072,YIELD"})
    void aStreamArrivesWhole(long capacity, Wait wait) throws Exception {
        try (MessageQueue stream = builder.waiting(wait).inMemory(capacity)) {
            Actor<Void> sender = Actor.run(() -> {
                try (MessageSender sending = stream.sender()) {
                    for (int number = 0; number < 100_000; number++) {
                        sending.put(Numbered.message(number));
                    }
                }
            });
            MessageReceiver receiving = stream.receiver();
            long count = 0;
            for (byte[] message; (message = receiving.take()) != null; count++) {
                assertThat(Numbered.numberOf(message)).isEqualTo(count);
            }
            assertThat(count).isEqualTo(100_000);
            sender.result();
        }
    }

    @Test
    void closingAtAnyMomentCrashesNothing() throws Exception {
        for (int round = 0; round < 60; round++) {
            MessageQueue racing = builder.inMemory(4096);
            MessageSender sending = racing.sender();
            MessageReceiver receiving = racing.receiver();
            List<Actor<Void>> ends = List.of(
                    Actor.run(() -> {
                        for (long number = 0; number >= 0; number++) {
                            sending.put(Numbered.message(number));
                        }
                    }),
                    Actor.run(() -> {
                        while (receiving.take(Numbered::numberOf, 10) > 0) {}
                    }));
            LockSupport.parkNanos(round * 50_000L);
            racing.close();
            ends.forEach(end -> assertThatThrownBy(end::result).isInstanceOf(QueueClosedException.class));
        }
    }
}
