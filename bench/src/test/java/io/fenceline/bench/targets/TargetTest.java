package io.fenceline.bench.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fenceline.bench.probe.Distance;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Shares;
import io.fenceline.bench.run.Cores;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Placement;
import io.fenceline.bench.run.Rounds;
import io.fenceline.bench.run.Samples;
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
    private static final double NEAR = 100;
    private static final double FAR = 400;
    private static final Map<Job, Outcome> OUTCOMES = Map.of(
            OURS,
                    took(
                            round(0, 1, NEAR, NEAR),
                            round(1, 4, NEAR, NEAR),
                            round(0, 10, FAR, FAR),
                            round(1, 99, NEAR, FAR)),
            FAST,
                    took(
                            round(0, 6, NEAR, NEAR),
                            round(1, 6, NEAR, NEAR),
                            round(0, 80, FAR, FAR),
                            round(1, 1, FAR, NEAR)),
            SLOW, took(round(0, 50, NEAR, NEAR), round(1, 50, NEAR, NEAR)),
            ABSENT, new Outcome(List.of(), "not installed"));

    private static Map<String, Double> round(double fork, double nanos, double before, double after) {
        return Map.of(Outcome.FORK, fork, "nanos", nanos, Distance.BEFORE, before, Distance.AFTER, after);
    }

    @SafeVarargs
    @SuppressWarnings("varargs")
    private static Outcome took(Map<String, Double>... rounds) {
        return new Outcome(List.of(rounds), "");
    }

    private static Optional<Target.Score> score(Goal goal, Cores cores, Job... others) {
        return new Target(1, "", goal, "nanos", OURS, List.of(others))
                .score(OUTCOMES::get, cores, new Rounds.Effort(4, 1, 0, 2));
    }

    @ParameterizedTest
    @CsvSource({
        "SPEED, 2.9, true, false",
        "SPEED, 1, true, true",
        "SPEED, 7, false, true",
        "TIME, 0.3, false, false",
        "TIME, 1, true, true"
    })
    void theVerdictIsAgainstTheFastestOther(Goal.Kind kind, double goal, boolean met, boolean settled) {
        Target.Score score =
                score(new Goal(kind, goal, 0), Cores.NEAR, SLOW, ABSENT, FAST).orElseThrow();
        assertThat(score.other()).isCloseTo(6, within(1e-9));
        assertThat(score.isMet()).isEqualTo(met);
        assertThat(score.isSettled()).isEqualTo(settled);
    }

    @Test
    void onlyLikeRoundsAreCompared() {
        assertThat(score(Goal.speed(1), Cores.NEAR, FAST).orElseThrow().value()).isCloseTo(3, within(1e-9));
        assertThat(score(Goal.speed(1), Cores.FAR, FAST).orElseThrow().value()).isCloseTo(8, within(1e-9));
    }

    @Test
    void aPeerWithNoLikeRoundsIsNotPassedOver() {
        assertThat(score(Goal.speed(1), Cores.FAR, FAST, SLOW)).isEmpty();
    }

    @Test
    void aRunSaysWhenItSawOneKindOfCores() {
        assertThat(Cores.describe(List.of(OUTCOMES.get(SLOW)))).endsWith("saw only near cores.");
        assertThat(Cores.describe(List.of(OUTCOMES.get(OURS))))
                .contains("2 were on near", "1 were on far", "1 are left out")
                .doesNotContain("only");
    }

    @Test
    void theTypicalTimeLeavesOutATenthAtEachEnd() {
        assertThat(new Samples(List.of(0.001, 2.0, 2.0, 2.0, 2.0, 8.0, 8.0, 8.0, 8.0, 9000.0)).typical())
                .isCloseTo(4, within(1e-9));
    }

    @Test
    void withNoPeerThereIsNoVerdict() {
        assertThat(score(Goal.speed(1), Cores.NEAR, ABSENT)).isEmpty();
    }

    @Test
    void sharesAndTailsAreShownBesideThoseOfTheFastestOther() {
        Map<Job, Outcome> outcomes = Map.of(
                OURS, took(Map.of("nanos", 1.0, Shares.LEAST, 0.01, Shares.MOST, 0.9, "p99.9", 7000.0)),
                FAST, took(Map.of("nanos", 2.0, Shares.LEAST, 0.2, Shares.MOST, 0.3, "p99.9", 80.0)),
                SLOW, took(Map.of("nanos", 3.0, Shares.LEAST, 0.25, Shares.MOST, 0.25, "p99.9", 5.0)));
        Target.Score score = new Target(17, "many", Goal.speed(1), "nanos", OURS, List.of(SLOW, FAST))
                .score(outcomes::get, Cores.NEAR, new Rounds.Effort(1, 1, 0, 1))
                .orElseThrow();

        assertThat(Fairness.table(List.of(score))).containsPattern("17 many +1.0-90.0 +20.0-30.0 +7000 +80");
        assertThat(Fairness.table(List.of(score(Goal.speed(1), Cores.NEAR, FAST).orElseThrow())))
                .isEmpty();
    }

    @Test
    void everyRowHasATarget() {
        assertThat(TargetList.of(new Placement(0, 1), 10).stream()
                        .map(Target::row)
                        .distinct())
                .isEqualTo(IntStream.rangeClosed(1, TargetList.ROWS).boxed().toList());
    }
}
