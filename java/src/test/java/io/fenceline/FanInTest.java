package io.fenceline;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a lane for each sender adds to {@link ManySendersTest}. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class FanInTest {
    private final Engine engine;

    FanInTest(Engine engine) {
        this.engine = engine;
    }

    @Test
    void aFullLaneStopsOnlyItsOwnSender() {
        try (LongQueue queue = LongQueues.fanIn(3).engine(engine).build()) {
            assertThat(queue.sender().offer(new long[5], 0, 5)).isEqualTo(3);
            assertThat(queue.sender().offer(new long[5], 0, 5)).isEqualTo(3);
            assertThat(queue.size()).isEqualTo(6);
            assertThat(queue.receiver().poll(new long[9], 0, 9)).isEqualTo(6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 1000})
    void aBusySenderStarvesNoOther(int batch) {
        try (LongQueue queue = LongQueues.unboundedFanIn().engine(engine).build()) {
            List<LongSender> senders = Stream.generate(queue::sender).limit(3).toList();
            LongReceiver in = queue.receiver();
            senders.get(1).offer(new long[100_000], 0, 100_000);
            long[] into = new long[batch];
            for (int round = 0; round < 20; round++) {
                senders.get(round % 2 * 2).offer(1);
                int ahead = 0;
                for (boolean found = false; !found; ) {
                    assertThat(in.poll(into, 0, batch)).isEqualTo(batch);
                    ahead += (int)
                            Arrays.stream(into).takeWhile(value -> value == 0).count();
                    found = Arrays.stream(into).anyMatch(value -> value == 1);
                }
                assertThat(ahead).isLessThanOrEqualTo(128);
            }
        }
    }

    @Test
    void aSleepingReceiverReclaimsTheLanesOfSendersThatSentNothing() throws Exception {
        try (LongQueue queue = LongQueues.fanIn(16).engine(engine).build()) {
            LongSender keeper = queue.sender();
            long withOne = queue.footprint();
            List<LongSender> idle = Stream.generate(queue::sender).limit(10).toList();
            Actor<Long> taker = Actor.call(queue.receiver()::take).asleep();
            idle.forEach(LongSender::close);
            // Watching the footprint takes no lock that the receiver needs, so it does not put the reclaiming off.
            await().until(() -> queue.footprint() == withOne);
            keeper.close();
            assertThat(taker.result()).isEqualTo(EMPTY);
        }
    }

    @Test
    void lanesDoNotPileUpOnceTheReceiverHasClosed() {
        try (LongQueue queue = LongQueues.fanIn(16).engine(engine).build()) {
            queue.sender().offer(1);
            queue.receiver().close();
            long before = queue.footprint();
            Stream.generate(queue::sender).limit(100).forEach(LongSender::close);
            assertThat(queue.footprint()).isEqualTo(before);
        }
    }

    @Test
    void aPollReachesTheLastOfVeryManyLanes() {
        try (LongQueue queue = LongQueues.fanIn(1).engine(engine).build()) {
            List<LongSender> senders =
                    Stream.generate(queue::sender).limit(1000).toList();
            LongReceiver in = queue.receiver();
            senders.getFirst().offer(1);
            assertThat(in.poll()).isOne();
            senders.forEach(sender -> sender.offer(2));
            assertThat(in.poll(new long[2000], 0, 2000)).isEqualTo(1000);
        }
    }

    @Test
    void maxBytesHoldsForAllLanesTogether() {
        long maxBytes = 100_000;
        try (LongQueue queue =
                LongQueues.unboundedFanIn().engine(engine).maxBytes(maxBytes).build()) {
            LongSender modest = queue.sender();
            LongSender greedy = queue.sender();
            int sent = greedy.offer(new long[100_000], 0, 100_000);
            assertThat(queue.footprint()).isBetween(maxBytes / 2, maxBytes);
            assertThatIllegalStateException().isThrownBy(queue::sender).withMessageContaining("maxBytes");
            assertThat(modest.offer(1)).isTrue();
            assertThat(queue.receiver().poll(new long[100_000], 0, 100_000)).isEqualTo(sent + 1);
            assertThat(queue.sender().offer(1)).isTrue();
        }
    }
}
