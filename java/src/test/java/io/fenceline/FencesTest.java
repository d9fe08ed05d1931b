package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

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
        assertThat(roundsInWhichBothMiss(ROUNDS, Fences::fullFence, Fences::fullFence))
                .isZero();
    }

    private static long roundsInWhichBothMiss(int rounds, Runnable myFence, Runnable otherFence) throws Exception {
        var flags = new AtomicIntegerArray(2 * rounds);
        var arrivals = new AtomicInteger();
        Actor<boolean[]> other = Actor.call(() -> storeThenLoad(flags, arrivals, 0, rounds, otherFence));
        boolean[] sawOther = storeThenLoad(flags, arrivals, rounds, 0, myFence);
        boolean[] otherSaw = other.result();
        return IntStream.range(0, rounds)
                .filter(i -> !sawOther[i] && !otherSaw[i])
                .count();
    }

    private static boolean[] storeThenLoad(
            AtomicIntegerArray flags, AtomicInteger arrivals, int mine, int theirs, Runnable fence)
            throws InterruptedException {
        boolean[] saw = new boolean[flags.length() / 2];
        for (int i = 0; i < saw.length; i++) {
            arrivals.incrementAndGet();
            for (int failures = 1; arrivals.get() < 2 * (i + 1); failures++) {
                Spinning.retry(failures);
            }
            flags.setOpaque(mine + i, 1);
            fence.run();
            saw[i] = flags.getOpaque(theirs + i) == 1;
        }
        return saw;
    }

    /** One side's fence does for both. */
    @Test
    @Tag(Engines.NATIVE)
    void aProcessFenceOrdersAThreadThatHasNone() throws Exception {
        assertThat(roundsInWhichBothMiss(ROUNDS / 4, Fences::processFence, () -> {}))
                .isZero();
    }

    private long first;
    private long second;

    /** The fields are plain. Without the fences the JIT takes the loads out of the loop, which then never ends. */
    @Test
    void aStoreFenceAndALoadFencePassPlainStoresInOrder() throws Exception {
        long last = 5_000_000;
        Actor<Long> reader = Actor.call(() -> {
            long outOfOrder = 0;
            for (long seen = 0; seen < last; ) {
                seen = second;
                Fences.loadFence();
                outOfOrder += first < seen ? 1 : 0;
            }
            return outOfOrder;
        });
        for (long i = 1; i <= last; i++) {
            first = i;
            Fences.storeFence();
            second = i;
            if (i == last / 2) {
                // Time for the reader's loop to be compiled.
                Thread.sleep(300);
            }
        }
        assertThat(reader.result()).isZero();
    }
}
