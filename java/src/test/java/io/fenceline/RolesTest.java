package io.fenceline;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fenceline.testing.Actor;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Who may use, detach and close an endpoint. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.fenceline.Subject#all")
class RolesTest extends Contract {
    @Test
    void aOneThreadSideOpensOnce() {
        open(subject.builder(4));
        if (!subject.manyReceivers()) {
            assertThatIllegalStateException().isThrownBy(queue::receiver).withMessageContaining("one receiver");
        }
        if (!subject.manySenders()) {
            assertThatIllegalStateException().isThrownBy(queue::sender).withMessageContaining("one sender");
        }
        out.close();
        assertThatIllegalStateException().isThrownBy(queue::sender);
    }

    @Test
    void anotherThreadIsRefusedEveryCall() throws Exception {
        open(subject.builder(4));
        out.offer(1);
        assertThat(in.isFinished()).isFalse();
        Actor.run(() -> {
                    List<ThrowingCallable> calls = new ArrayList<>(sendingCalls());
                    calls.addAll(receivingCalls());
                    calls.addAll(List.of(out::detach, out::close, in::detach, in::close));
                    calls.forEach(call -> assertThatThrownBy(call).isInstanceOf(WrongThreadException.class));
                })
                .result();
        expect(1, 2);
        assertThat(in.poll()).isEqualTo(EMPTY);
    }

    @Test
    void detachHandsAnEndpointOn() throws Exception {
        open(subject.builder(4));
        out.detach();
        for (long i = 0; i < 20; i++) {
            long value = i;
            Actor.run(() -> {
                        out.put(value);
                        out.detach();
                    })
                    .result();
            Actor.run(() -> {
                        same(in.take(), value);
                        in.detach();
                    })
                    .result();
        }
    }

    @Test
    void anEndpointWhoseOwnerDiedCanBeTakenOverAndClosed() throws Exception {
        open(subject.builder(4));
        Actor.run(() -> out.put(5)).result();
        Actor.run(() -> out.put(6)).result();
        out.close();
        assertThat(in.take()).isEqualTo(5);
        assertThat(in.take()).isEqualTo(6);
        assertThat(in.take()).isEqualTo(EMPTY);
    }

    @Test
    void ofThreadsRacingForAnEndpointExactlyOneWins() throws Exception {
        for (int round = 0; round < 20; round++) {
            open(subject.builder(8));
            var start = new CountDownLatch(1);
            var tried = new CountDownLatch(4);
            List<Actor<Boolean>> racers = Stream.generate(() -> Actor.call(() -> {
                        start.await();
                        try {
                            return out.offer(1);
                        } catch (WrongThreadException lost) {
                            return false;
                        } finally {
                            // The winner must outlive the race, or another could take over.
                            tried.countDown();
                            tried.await();
                        }
                    }))
                    .limit(4)
                    .toList();
            start.countDown();
            int winners = 0;
            for (Actor<Boolean> racer : racers) {
                winners += racer.result() ? 1 : 0;
            }
            assertThat(winners).isOne();
            assertThat(queue.size()).isOne();
        }
    }
}
