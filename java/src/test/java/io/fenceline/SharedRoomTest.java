package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bounded queues whose senders share one ring. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.fenceline.Subject#withSharedRoom")
class SharedRoomTest extends Contract {
    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MIN_VALUE, (1 << 30) + 1})
    void aCapacityOutOfRangeIsRefusedWithTheLimit(int capacity) {
        assertThatThrownBy(() -> subject.builder(capacity))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("1 to 1073741824");
    }

    /** Each sender has been idle for anything from no values to many laps, and the phases wrap on the way. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 100, 1024})
    void oneOrderAndOneCapacityHoldOverAllSenders(int capacity) {
        open(subject.builder(capacity).firstCount(-5L * capacity));
        List<LongSender> senders = Stream.generate(queue::sender).limit(150).toList();
        var random = new Random(capacity);
        for (long sent = 0, received = 0; sent < 30_000; ) {
            LongSender sender = senders.get(random.nextInt(1 + random.nextInt(senders.size())));
            for (int i = random.nextInt(capacity + 1); i >= 0; i--) {
                boolean fits = sent - received < capacity;
                assertThat(sender.offer(sent)).isEqualTo(fits);
                sent += fits ? 1 : 0;
            }
            same(queue.size(), sent - received);
            long end = Math.min(sent, received + random.nextInt(capacity + 1));
            expect(received, end);
            received = end;
        }
    }

    @Test
    void blockedSendersGetTheirTurnsInOrder() throws Exception {
        open(subject.builder(1));
        out.put(0);
        List<Actor<Void>> blocked = IntStream.rangeClosed(1, 3)
                .mapToObj(value -> Actor.run(() -> queue.sender().put(value)).asleep())
                .toList();
        for (int value = 0; value < blocked.size(); value++) {
            assertThat(in.take()).isEqualTo(value);
            blocked.get(value).result();
        }
    }

    @Test
    void aBatchOfRoomWakesAsManySenders() throws Exception {
        open(subject.builder(4));
        fill();
        List<Actor<Void>> blocked = Stream.generate(
                        () -> Actor.run(() -> queue.sender().put(9)))
                .limit(4)
                .toList();
        blocked.forEach(Actor::asleep);
        assertThat(in.poll(new long[4], 0, 4)).isEqualTo(4);
        for (Actor<Void> sender : blocked) {
            sender.result();
        }
        assertThat(queue.size()).isEqualTo(4);
    }
}
