package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fenceline.cpu.CpuSet;
import io.fenceline.testing.Engines;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BuilderTest {
    private static void assertRefused(ThrowingCallable call, String... words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
    }

    @Test
    void aValueOutOfRangeNamesTheOptionAndWhatIsAllowed() {
        assertRefused(() -> LongQueues.spsc(0), "capacity", "1 to 1073741824");
        assertRefused(() -> LongQueues.spsc((1 << 30) + 1), "capacity", "1073741825");
        for (int size : new int[] {0, 3, -4, Integer.MIN_VALUE}) {
            assertRefused(() -> LongQueues.unboundedSpsc().segmentSize(size), "segmentSize", "power of two");
        }
        assertRefused(() -> LongQueues.unboundedSpsc().cacheSize(-1), "cacheSize", "0 to");
        assertRefused(() -> LongQueues.unboundedSpsc().maxBytes(0), "maxBytes");
        assertRefused(() -> LongQueues.unboundedSpsc().maxBytes(100).build(), "maxBytes", "at least 3080");
    }

    @Test
    void anOptionThatDoesNotApplyIsRefused() {
        assertRefused(() -> LongQueues.spsc(4).segmentSize(4), "segmentSize", "spsc");
        assertRefused(() -> LongQueues.spsc(4).cacheSize(4), "cacheSize", "spsc");
        assertRefused(() -> LongQueues.spsc(4).maxBytes(1 << 20), "maxBytes", "spsc");
        assertRefused(
                () -> LongQueues.unboundedSpsc()
                        .segmentSize(4)
                        .algorithm(Algorithm.DSPSC)
                        .build(),
                "segmentSize",
                "DSPSC");
        assertRefused(
                () -> LongQueues.unboundedSpsc()
                        .algorithm(Algorithm.VYUKOV)
                        .cacheSize(0)
                        .build(),
                "cacheSize",
                "VYUKOV");
        assertRefused(() -> LongQueues.unboundedFanIn().algorithm(Algorithm.VYUKOV), "algorithm", "USPSC");
        assertRefused(() -> LongQueues.unboundedMpmc().algorithm(Algorithm.USPSC), "algorithm", "LCRQ, LCRQ_H");
        assertRefused(() -> LongQueues.unboundedMpmc().segmentSize(1 << 30).build(), "segmentSize", "536870912");
        assertRefused(
                () -> LongQueues.unboundedMpmc().clusters(List.of(CpuSet.of(0))).build(), "clusters", "LCRQ_H");
        assertRefused(() -> LongQueues.unboundedMpmc().clusters(List.of(CpuSet.of(0), CpuSet.of(0))), "disjoint");
        assertRefused(() -> LongQueues.unboundedMpmc().clusters(List.of()), "clusters");
        assertRefused(() -> LongQueues.fanIn(4).maxBytes(1 << 20), "maxBytes", "fanIn");
        assertRefused(() -> LongQueues.spsc(4).algorithm(Algorithm.USPSC), "algorithm", "FAST_FORWARD");
        assertRefused(() -> LongQueues.unboundedSpsc().algorithm(Algorithm.FAST_FORWARD), "algorithm", "USPSC");
    }

    @ParameterizedTest
    @MethodSource(Engines.BUILT)
    void theLeastMaxBytesNamedInTheErrorIsEnough(Engine engine) {
        var builder =
                LongQueues.unboundedSpsc().engine(engine).segmentSize(1024).cacheSize(1001);
        long least = 27_280;
        assertRefused(() -> builder.maxBytes(least - 1).build(), "at least " + least);
        try (LongQueue queue = builder.maxBytes(least).build()) {
            assertThat(queue.footprint()).isLessThanOrEqualTo(least);
            assertThat(queue.sender().offer(new long[1024], 0, 1024)).isEqualTo(1024);
        }
    }

    @ParameterizedTest
    @MethodSource(Engines.BUILT)
    void theSmallestLimitsStillCarryAValue(Engine engine) {
        List<LongQueues.Builder> smallest = List.of(
                LongQueues.unboundedSpsc().maxBytes(3080),
                LongQueues.unboundedSpsc().algorithm(Algorithm.DSPSC).maxBytes(3072),
                LongQueues.unboundedSpsc().algorithm(Algorithm.VYUKOV).maxBytes(3072),
                LongQueues.unboundedMpmc().maxBytes(3088),
                LongQueues.unboundedFanIn().maxBytes(4616));
        for (LongQueues.Builder builder : smallest) {
            try (LongQueue queue = builder.engine(engine).build()) {
                assertThat(queue.sender().offer(1)).isTrue();
                assertThat(queue.receiver().poll()).isOne();
            }
        }
    }

    @ParameterizedTest
    @Tag(Engines.NATIVE)
    @MethodSource(Engines.IN_C)
    void theLargestCapacityWorks(Engine engine) {
        try (LongQueue queue = LongQueues.spsc(1 << 30).engine(engine).build()) {
            assertThat(queue.sender().offer(1)).isTrue();
            assertThat(queue.receiver().poll()).isOne();
            assertThat(queue.footprint()).isGreaterThan(8L << 30);
        } catch (OutOfMemoryError smallMachine) {
            assertThat(smallMachine).hasMessageContaining("libfenceline");
        }
    }
}
