package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import io.fenceline.testing.Actor;
import io.fenceline.testing.Engines;
import io.fenceline.testing.Spinning;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A fence shows only in what it forbids. */
class FencesTest {
    private static final int ROUNDS = 200_000;

    /** Each thread stores its flag and then loads the other's. With no fence between, x86 lets both miss. */
    @Test
    void aFullFenceKeepsAStoreBeforeALoad() throws Exception {
        var flags = new AtomicIntegerArray(2 * ROUNDS);
        var arrivals = new AtomicInteger();
        Actor<boolean[]> other = Actor.call(() -> storeThenLoad(flags, arrivals, 0, ROUNDS));
        boolean[] sawOther = storeThenLoad(flags, arrivals, ROUNDS, 0);
        boolean[] otherSaw = other.result();
        assertThat(IntStream.range(0, ROUNDS)
                        .filter(i -> !sawOther[i] && !otherSaw[i])
                        .count())
                .isZero();
    }

    private static boolean[] storeThenLoad(AtomicIntegerArray flags, AtomicInteger arrivals, int mine, int theirs)
            throws InterruptedException {
        boolean[] saw = new boolean[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
            arrivals.incrementAndGet();
            for (int failures = 1; arrivals.get() < 2 * (i + 1); failures++) {
                Spinning.retry(failures);
            }
            flags.setOpaque(mine + i, 1);
            Fences.fullFence();
            saw[i] = flags.getOpaque(theirs + i) == 1;
        }
        return saw;
    }

    @Test
    @Tag(Engines.NATIVE)
    void theOtherFencesLinkAndRun() {
        assertThatNoException().isThrownBy(() -> {
            Fences.storeFence();
            Fences.loadFence();
            Fences.processFence();
        });
    }
}
