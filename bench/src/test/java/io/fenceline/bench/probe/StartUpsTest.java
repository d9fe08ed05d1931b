package io.fenceline.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StartUpsTest {
    @ParameterizedTest
    @CsvSource({"bounded, JAVA", "unbounded, FFM", "bounded, peer"})
    void aNewJvmGivesBothFigures(String queue, String way) throws Exception {
        assertThat(StartUps.measure(Job.of(Probe.START_UP, queue, way)))
                .containsOnlyKeys("nanos", StartUps.WORST)
                .allSatisfy((_, nanos) -> assertThat(nanos).isPositive());
    }
}
