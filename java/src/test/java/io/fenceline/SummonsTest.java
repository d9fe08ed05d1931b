package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.testing.Actor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** An end that is in full swing looks at nothing but its permit, and must still wake a sleeper on the other side. */
@ParameterizedClass
@MethodSource("io.fenceline.Subject#all")
class SummonsTest extends Contract {
    @Test
    void aSenderOnItsFastPathWakesTheReceiverEachTime() throws Exception {
        open(subject.factory().apply(64));
        for (long value = 0; value < 3; value++) {
            Actor<Long> taker = Actor.call(this::takeAndDetach).asleep();
            assertThat(out.offer(value)).isTrue();
            assertThat(taker.result()).isEqualTo(value);
        }
    }

    @Test
    void aCallThatMovesNothingDoesNotUseUpTheSummons() throws Exception {
        open(subject.factory().apply(64));
        Actor<Long> taker = Actor.call(this::takeAndDetach).asleep();
        assertThat(out.offer(new long[0], 0, 0)).isZero();
        out.detach();
        assertThat(out.offer(new long[0], 0, 0)).isZero();
        assertThat(out.offer(7)).isTrue();
        assertThat(taker.result()).isEqualTo(7);
    }

    private long takeAndDetach() throws InterruptedException {
        long value = in.take();
        in.detach();
        return value;
    }
}
