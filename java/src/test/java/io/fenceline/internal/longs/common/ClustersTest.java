package io.fenceline.internal.longs.common;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import io.fenceline.testing.Engines;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ClustersTest {
    @Test
    @Tag(Engines.NATIVE)
    void aThreadIsInTheClusterOfItsCpu() {
        int last = Affinity.allowed().stream().max().orElseThrow();
        var clusters =
                new Clusters(IntStream.rangeClosed(0, last).map(cpu -> cpu + 10).toArray());
        try (Pin unused = Affinity.pin(last)) {
            assertThat(clusters.current()).isEqualTo(last + 10);
        }
    }
}
