package io.fenceline;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues with many receivers. Values are tagged as in {@link ManySendersTest}. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.fenceline.Subject#withManyReceivers")
class ManyReceiversTest extends Contract {
    private List<Actor<Long>> sleepingTakers(int count) {
        List<Actor<Long>> takers = Stream.generate(queue::receiver)
                .limit(count)
                .map(receiver -> Actor.call(receiver::take))
                .toList();
        takers.forEach(Actor::asleep);
        return takers;
    }

    @Test
    void asManyReceiversWakeAsThereAreValues() throws Exception {
        open(subject.builder(2000));
        List<Actor<Long>> takers = sleepingTakers(5);
        out.put(0);
        out.put(new long[] {1, 2, 3, 4}, 0, 4);
        List<Long> taken = new ArrayList<>();
        for (Actor<Long> taker : takers) {
            taken.add(taker.result());
        }
        assertThat(taken).containsExactlyInAnyOrder(0L, 1L, 2L, 3L, 4L);
    }

    @Test
    void everySleepingReceiverSeesTheEnd() throws Exception {
        open(subject.builder(2000));
        List<Actor<Long>> takers = sleepingTakers(5);
        out.close();
        for (Actor<Long> taker : takers) {
            assertThat(taker.result()).isEqualTo(EMPTY);
        }
    }

    @Test
    void sendersStopOnlyWithTheLastReceiver() {
        open(subject.builder(2000));
        LongReceiver second = queue.receiver();
        in.close();
        assertThat(out.offer(1)).isTrue();
        second.close();
        assertThatThrownBy(() -> out.offer(2)).isInstanceOf(QueueClosedException.class);
        assertThatThrownBy(queue::receiver).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void aQueueAtMaxBytesStillGetsItsFirstReceiver() {
        build(subject.limited(10));
        out = queue.sender();
        int count = fill();
        in = queue.receiver();
        expect(0, count);
    }

    @Test
    void thereIsNoLimitOnEndpointsAndOrderHoldsAcrossThem() {
        open(subject.builder(2000));
        List<LongSender> senders = Stream.generate(queue::sender).limit(1500).toList();
        List<LongReceiver> receivers =
                Stream.generate(queue::receiver).limit(1500).toList();
        for (int i = 0; i < senders.size(); i++) {
            senders.get(i).offer(i);
        }
        senders.forEach(LongSender::close);
        for (int i = 0; i < receivers.size(); i++) {
            same(queue.size(), receivers.size() - i);
            same(receivers.get(i).poll(), i);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyValueReachesExactlyOneReceiverInItsSendersOrder(boolean oftenFull) throws Exception {
        int threads = 4;
        int each = 40_000;
        build(
                oftenFull && !subject.bounded()
                        ? subject.builder(0).maxBytes(32_768)
                        : subject.builder(oftenFull ? 30 : 2000));
        List<LongSender> senders = Stream.generate(queue::sender).limit(threads).toList();
        List<Actor<BitSet>> receivers = Stream.generate(queue::receiver)
                .limit(threads)
                .map(receiver -> Actor.call(() -> receiveAll(receiver, threads, each)))
                .toList();
        List<Actor<Void>> sending = IntStream.range(0, threads)
                .mapToObj(number -> Actor.run(() -> sendAll(senders.get(number), number, each)))
                .toList();
        var all = new BitSet();
        for (Actor<BitSet> receiver : receivers) {
            assertThat(all.intersects(receiver.result())).isFalse();
            all.or(receiver.result());
        }
        assertThat(all.cardinality()).isEqualTo(threads * each);
        assertThat(queue.size()).isZero();
        for (Actor<Void> sender : sending) {
            sender.result();
        }
    }

    private static void sendAll(LongSender sender, int number, int count) throws InterruptedException {
        long[] values = IntStream.range(0, count)
                .mapToLong(i -> ManySendersTest.tagged(number, i))
                .toArray();
        try (sender) {
            for (int next = 0; next < count; next += 10) {
                sender.put(values[next]);
                sender.put(values, next + 1, 9);
            }
        }
    }

    private static BitSet receiveAll(LongReceiver receiver, int senders, int each) throws InterruptedException {
        var received = new BitSet();
        int[] least = new int[senders];
        long[] into = new long[7];
        for (int count, calls = 0; (count = receiver.take(into, 0, calls++ % 3 == 0 ? into.length : 1)) != -1; ) {
            for (int i = 0; i < count; i++) {
                int sender = (int) (into[i] >> 32);
                int sequence = (int) into[i];
                same(Math.max(sequence, least[sender]), sequence);
                least[sender] = sequence + 1;
                received.set(sender * each + sequence);
            }
        }
        assertThat(receiver.isFinished()).isTrue();
        return received;
    }
}
