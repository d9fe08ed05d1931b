package io.fenceline.bench.probe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TransferTest {
    static Stream<Job> jobs() {
        Stream<Job> singly = Stream.of(
                job("FAST_FORWARD", "JAVA").with("wait", "PARK"),
                job("RING_UNPADDED", "JAVA"),
                job("MESSAGES", "JAVA").with("lanes", 3),
                job("OBSERVED_MESSAGES", "JAVA"),
                job(Queues.AGRONA_BROADCAST, Job.PEER),
                job("FAST_FORWARD", "JAVA").with("load", 16).with("sendLoad", 1),
                job(Queues.SPSC_VAR_HANDLE, Job.BOXED).with("aged", 1),
                job("OBJECT_USPSC", Job.BOXED),
                job("OBJECT_MPSC", Job.REFERENCES),
                job("OBJECT_BOUNDED_MPMC", Job.BOXED),
                job("OBJECT_SPSC", Job.REFERENCES).with("wait", "PARK"),
                job(Queues.ARRAY_BLOCKING, Job.BOXED).with("wait", "PARK"),
                job(Queues.AGRONA_QUEUE, Job.BOXED));
        Stream<Job> inBatchesToo = Stream.concat(
                Stream.of("FAST_FORWARD", "DSPSC_UNCACHED", "FAN_IN", "MESH", "LCRQ", "MESSAGES")
                        .map(queue -> job(queue, "FFM")),
                Stream.of(job(Queues.SPSC_ARRAY, Job.REFERENCES), job(Queues.AGRONA_RING, Job.PEER)));
        return Stream.concat(singly, inBatchesToo.flatMap(job -> Stream.of(job, job.with("load", 16))));
    }

    private static Job job(String queue, String way) {
        return Job.of(Probe.PIPELINE, queue, way).with("capacity", 1024);
    }

    @Test
    void thePlainLoopRunsToItsEnd() {
        assertThat(PlainLoop.measure(job("FAST_FORWARD", "JAVA")
                                .with("millis", 1)
                                .with("yield", 1)
                                .with("capacity", 32_768))
                        .get("nanos"))
                .isPositive();
    }

    @ParameterizedTest
    @MethodSource("jobs")
    void theReceiverNoticesALostValue(Job job) {
        Transfer transfer = Queues.transfer(job);
        transfer.send(0, 100);
        transfer.send(101, 200);
        transfer.receive(0, 100);
        assertThatIllegalStateException().isThrownBy(() -> transfer.receive(100, 199));
        transfer.close();
    }
}
