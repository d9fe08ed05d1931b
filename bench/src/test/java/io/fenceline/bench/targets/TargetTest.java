package io.fenceline.bench.targets;

import static org.assertj.core.api.Assertions.assertThat;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Placement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
    private static final Job OURS = Job.of(Probe.PIPELINE, "ours", Job.C);
    private static final Job FAST = Job.of(Probe.PIPELINE, "fast", Job.C);
    private static final Job SLOW = Job.of(Probe.PIPELINE, "slow", Job.C);
    private static final Job ABSENT = Job.of(Probe.PIPELINE, "absent", Job.C);
    private static final Map<Job, Outcome> OUTCOMES =
            Map.of(OURS, took(2, 2, 4), FAST, took(6, 8, 4), SLOW, took(50, 50, 50), ABSENT, took());

    private static Outcome took(double... nanos) {
        return new Outcome(
                Arrays.stream(nanos).mapToObj(time -> Map.of("nanos", time)).toList(), "");
    }

    private static Optional<Target.Score> score(Target.Kind kind, double goal, Job... others) {
        return new Target(1, "", kind, goal, OURS, List.of(others)).score(OUTCOMES::get);
    }

    @ParameterizedTest
    @CsvSource({
        "SPEED, 3, true, false",
        "SPEED, 1, true, true",
        "SPEED, 5, false, true",
        "TIME, 0.3, false, false",
        "TIME, 1, true, true"
    })
    void theVerdictIsAgainstTheFastestOther(Target.Kind kind, double goal, boolean met, boolean settled) {
        Target.Score score = score(kind, goal, SLOW, ABSENT, FAST).orElseThrow();
        assertThat(score.otherNanos()).isEqualTo(6);
        assertThat(score.isMet()).isEqualTo(met);
        assertThat(score.isSettled()).isEqualTo(settled);
    }

    @Test
    void withNoPeerThereIsNoVerdict() {
        assertThat(score(Target.Kind.SPEED, 1, ABSENT)).isEmpty();
    }

    @Test
    void everyRowHasATarget() {
        assertThat(TargetList.of(new Placement(0, 1), 10).stream()
                        .map(Target::row)
                        .distinct())
                .isEqualTo(IntStream.rangeClosed(1, TargetList.ROWS).boxed().toList());
    }
}
