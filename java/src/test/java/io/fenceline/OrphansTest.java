package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageSender;
import io.fenceline.pipeline.LongPipeline;
import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread that ends without letting its end go strands nothing. */
@ParameterizedClass
@MethodSource(Engines.BUILT)
class OrphansTest {
    private final Engine engine;

    OrphansTest(Engine engine) {
        this.engine = engine;
    }

    @Test
    void theQueueHandsOutTheEndOfADeadThreadAgain() throws Exception {
        try (LongQueue queue = LongQueues.spsc(4).engine(engine).build()) {
            Actor.run(() -> queue.sender().put(1)).result();
            assertThat(Actor.call(() -> queue.receiver().take()).result()).isEqualTo(1);
            queue.sender().put(2);
            assertThat(queue.receiver().take()).isEqualTo(2);
        }
    }

    @Test
    void theLanesOfDeadThreadsDoNotPileUp() throws Exception {
        try (LongQueue queue = LongQueues.fanIn(1024).engine(engine).build()) {
            LongReceiver in = queue.receiver();
            for (long value = 0; value < 200; value++) {
                long sent = value;
                Actor.run(() -> queue.sender().put(sent)).result();
                assertThat(in.take()).isEqualTo(value);
            }
            assertThat(in.isFinished()).isFalse();
            assertThat(queue.footprint()).isLessThan(40 * 1024 * Long.BYTES);
        }
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void theClaimOfADeadSenderIsDropped() throws Exception {
        try (MessageQueue queue = MessageQueue.builder().engine(engine).inMemory(64)) {
            MessageSender out = queue.sender();
            Actor.run(() -> out.claim(8)).result();
            out.put(new byte[3]);
            assertThat(queue.receiver().poll()).hasSize(3);
        }
    }

    @Test
    @EnabledForJreRange(minVersion = 25)
    void aMessageQueueHandsOutTheEndOfADeadThreadAgain() throws Exception {
        try (MessageQueue queue = MessageQueue.builder().engine(engine).inMemory(64)) {
            Actor.run(() -> queue.sender().put(new byte[1])).result();
            assertThat(Actor.call(() -> queue.receiver().take()).result()).hasSize(1);
            queue.sender().put(new byte[2]);
            assertThat(queue.receiver().take()).hasSize(2);
        }
    }

    @Test
    void anotherThreadTakesOverAPipelinesInput() throws Exception {
        List<Long> seen = new ArrayList<>();
        try (LongPipeline pipeline = LongPipeline.builder()
                .sink("keep", seen::add)
                .unpinned()
                .engine(engine)
                .start()) {
            Actor.run(() -> pipeline.put(1)).result();
            pipeline.put(2);
        }
        assertThat(seen).containsExactly(1L, 2L);
    }
}
