package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bound of the bounded queues. */
@ParameterizedClass(name = "{0}")
@MethodSource("io.fenceline.Subject#withCapacity")
class CapacityTest extends Contract {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 127, 128, 1000, 4097})
    void capacityIsExactAtEveryOffset(int capacity) {
        open(subject.builder(capacity));
        assertThat(queue.capacity()).isEqualTo(subject.fanIn() ? OptionalLong.empty() : OptionalLong.of(capacity));
        assertThat(fill()).isEqualTo(capacity);
        for (long next = 0; next < 3L * capacity; next++) {
            same(in.poll(), next);
            assertThat(out.offer(next + capacity)).isTrue();
            assertThat(out.offer(0)).isFalse();
            same(queue.size(), capacity);
        }
    }
}
