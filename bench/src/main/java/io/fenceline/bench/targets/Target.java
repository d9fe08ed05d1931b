package io.fenceline.bench.targets;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Samples;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One ratio and what it should be.
 *
 * @param row its number; one row may have several
 * @param others what it is compared with: the fastest of them that is installed
 */
record Target(int row, String label, Kind kind, double goal, Job ours, List<Job> others) {
    /** What is compared. */
    enum Kind {
        /** Times as fast; at least the goal. */
        SPEED,

        /** Times as long; at most the goal. */
        TIME,

        /** Heap bytes a value; at most the goal. */
        BYTES
    }

    /** The ratio of the medians, and the ratio in each round. */
    record Score(Target target, double value, Samples rounds, double ourNanos, double otherNanos) {
        boolean isMet() {
            return target.isMetBy(value);
        }

        /** Whether every round says the same. */
        boolean isSettled() {
            return target.isMetBy(rounds.min()) == target.isMetBy(rounds.max());
        }
    }

    Stream<Job> jobs() {
        return Stream.concat(Stream.of(ours), others.stream());
    }

    /** Nothing if none of the others is installed. */
    Optional<Score> score(Function<Job, Outcome> outcomes) {
        Samples nanos = outcomes.apply(ours).nanos();
        if (kind == Kind.BYTES) {
            Samples bytes = outcomes.apply(ours).of("bytes");
            return Optional.of(new Score(this, bytes.median(), bytes, nanos.median(), Double.NaN));
        }
        return others.stream()
                .map(job -> outcomes.apply(job).nanos())
                .filter(other -> !other.isEmpty())
                .min(Comparator.comparingDouble(Samples::median))
                .map(other -> new Score(
                        this,
                        ratio(nanos.median(), other.median()),
                        new Samples(IntStream.range(0, nanos.values().size())
                                .mapToObj(round -> ratio(
                                        nanos.values().get(round),
                                        other.values().get(round)))
                                .toList()),
                        nanos.median(),
                        other.median()));
    }

    private double ratio(double our, double other) {
        return kind == Kind.SPEED ? other / our : our / other;
    }

    private boolean isMetBy(double value) {
        return kind == Kind.SPEED ? value >= goal : value <= goal;
    }
}
