package io.fenceline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.cpu.Affinity;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code bench/run} at a tiny size, to check that it works. No figure is judged. */
@Timeout(value = 240, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MainIT {
    @Test
    void onOneCpuItSaysSoAndFinishes() throws Exception {
        String cpu = Integer.toString(Affinity.allowed().stream().min().orElseThrow());
        assertThat(BenchRun.run(
                        0, List.of("taskset", "-c", cpu), "--rounds=1 --millis=1 --queues=uspsc,lcrq --engines=c,ffm"))
                .contains("Only one CPU", "round 1 of 1")
                .containsPattern("LCRQ +FFM +2 threads +\\d")
                .containsPattern("USPSC +C +1 a call +\\d")
                .containsPattern("USPSC +FFM +256 a call +\\d")
                .containsPattern("SpscUnboundedArrayQueue +boxed +1 a call +\\S+ +\\S+ +1.00 ");
    }

    @Test
    void everyQueueRunsInC() throws Exception {
        List<String> names = QueueKind.ALL.stream()
                .filter(kind -> kind.contenders(List.of("C"), 1).stream()
                        .anyMatch(row -> row.way().equals("C")))
                .map(QueueKind::name)
                .toList();
        String table = BenchRun.run(
                0, List.of(), "--rounds=1 --millis=1 --batch=1 --engines=c --queues=" + String.join(",", names));
        names.forEach(name -> assertThat(table).containsPattern("(?m)^" + name + " +C +(1 a call|2 threads) +\\d"));
    }

    @Test
    void blockingCallsPipelinesAndMessagesRunBesideTheirPeers() throws Exception {
        assertThat(
                        BenchRun.run(
                                0,
                                List.of(),
                                "--rounds=1 --millis=1 --batch=1 --engines=ffm --queues=put_take,pipeline,messages,message_round_trip"))
                .containsPattern("Agrona \\w+ +peer +1 a call +\\d")
                .containsPattern("Unix domain socket +peer +1 a call +\\d")
                .containsPattern("PUT_TAKE +FFM +1 a call +\\d")
                .containsPattern("PIPELINE +FFM +1 a call +\\d")
                .containsPattern("Disruptor Yielding\\w+ +peer +1 a call +\\d");
    }

    @Test
    void theTargetsGetVerdictsAndAChart(@TempDir Path folder) throws Exception {
        Path chart = folder.resolve("chart.svg");
        assertThat(BenchRun.run(0, List.of(), "targets --rows=1,14 --rounds=6 --forks=1 --millis=1 --chart=" + chart))
                .containsPattern("14 JAVA beside other kinds .* <=1.2 +(met|MISSED)")
                .containsPattern("\\d of \\d met on (near|far) cores");
        assertThat(chart).content().startsWith("<svg");
    }

    @Test
    void burstsRunInSeveralForks() throws Exception {
        assertThat(BenchRun.run(0, List.of(), "targets --rows=16 --only=JAVA --rounds=8 --forks=2 --millis=1"))
                .containsPattern("16 Burst of 1000, p99: JAVA / JCTools .* >=1.0 +(met|MISSED)")
                .doesNotContain("FFM /");
    }

    @Test
    void theBurstPrintsARowForEachQueueAndEngine() throws Exception {
        assertThat(BenchRun.run(0, List.of(), "burst --values=1000")
                        .lines()
                        .filter(line -> line.matches("[UD]SPSC +(FFM|JNI|JAVA) .*")))
                .hasSize(6);
    }

    @Test
    void aShortSoakReachesEveryQueue() throws Exception {
        assertThat(BenchRun.run(0, List.of(), "soak --seconds=10 --seed=1"))
                .containsPattern("LCRQ_H on JNI +[1-9]")
                .containsPattern("MESSAGES on JAVA +[1-9]")
                .containsPattern("OBJECT_MPMC +[1-9]")
                .containsPattern("PHASE_MPSC on FFM +[1-9]")
                .containsPattern("OBJECT_BOUNDED_MPMC +[1-9]")
                .contains("Every value is accounted for");
    }

    @Test
    void badOptionsNameWhatIsAllowed() throws Exception {
        assertThat(BenchRun.run(0, List.of(), "--help")).contains("--queues", "VYUKOV", "--cpus");
        assertThat(BenchRun.run(2, List.of(), "--engines=rust")).contains("FFM, JNI, JAVA");
        assertThat(BenchRun.run(2, List.of(), "--rounds=0")).contains("--rounds must be from 1");
        assertThat(BenchRun.run(2, List.of(), "--rounds=3 targets")).contains("--rounds must come after");
        assertThat(BenchRun.run(2, List.of(), "targets --only=nothing")).contains("--only matches no line");
        assertThat(BenchRun.run(2, List.of(), "soak --seconds=0")).contains("--seconds must be from");
        assertThat(BenchRun.run(2, List.of(), "--cpus=0")).contains("two CPUs");
        assertThat(BenchRun.run(2, List.of(), "--cpus=99999,99998")).contains("allowed ones");
    }
}
