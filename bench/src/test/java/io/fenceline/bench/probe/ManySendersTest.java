package io.fenceline.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManySendersTest {
    /** Three senders. On one CPU no distance is taken, which would need the C programs. */
    private static Job job(String queue, String way, int receivers, String wait) {
        return Job.of(Probe.MANY_SENDERS, queue, way)
                .onThreads(
                        3 + receivers,
                        CpuSet.of(Affinity.allowed().stream().min().orElseThrow()))
                .with("receivers", receivers)
                .with("wait", wait);
    }

    @ParameterizedTest
    @CsvSource({
        "PHASE_MPSC, JAVA, 1, POLL",
        "PHASE_MPMC, FFM, 2, PARK",
        "MESSAGES, FFM, 1, POLL",
        "ManyToOneRingBuffer, peer, 1, POLL",
        "OBJECT_MPSC, references, 1, PARK",
        "OBJECT_BOUNDED_MPMC, references, 2, POLL"
    })
    void aRoundGivesTheSpeedTheSharesAndTheTail(String queue, String way, int receivers, String wait)
            throws InterruptedException {
        Job job = job(queue, way, receivers, wait);
        ManySenders.measure(job, Queues.calls(job), 1);

        Map<String, Double> figures = Readings.take();
        assertThat(figures.get("nanos")).isPositive();
        assertThat(figures.get("p99.9")).isPositive();
        assertThat(figures.get(Shares.LEAST)).isPositive().isLessThanOrEqualTo(1.0 / 3);
        assertThat(figures.get(Shares.MOST)).isBetween(1.0 / 3, 1.0);
    }

    @Test
    void severalReceiversNoticeAValueThatCameInPlaceOfAnother() {
        Job job = job(Queues.ARRAY_BLOCKING, Job.REFERENCES, 2, "PARK");
        Calls sound = Queues.calls(job);
        Calls.Send out = sound.sender().get();
        var faulty = new Calls(
                () -> number -> out.send(number == 8 ? 4 : number),
                sound.receiver(),
                sound.carriedBits(),
                sound.close());

        assertThatIllegalStateException().isThrownBy(() -> ManySenders.measure(job, faulty, 1));
        Readings.take();
    }

    @ParameterizedTest
    @CsvSource({"true, 5", "true, 13", "false, 5", "false, 1"})
    void aReceiverNoticesASendersValueOutOfTurn(boolean sole, long wrong) {
        var arrivals = new Arrivals(3, sole, -1);
        arrivals.check(1);
        arrivals.check(0);
        arrivals.check(5);

        assertThatIllegalStateException().isThrownBy(() -> arrivals.check(wrong));
    }
}
