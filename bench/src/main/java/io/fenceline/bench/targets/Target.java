package io.fenceline.bench.targets;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.run.Cores;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Rounds;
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
 * @param figure which of the rounds' figures is compared
 * @param others what it is compared with: the fastest of them that is installed
 */
record Target(int row, String label, Goal goal, String figure, Job ours, List<Job> others) {
    /**
     * A target's result on one kind of cores.
     *
     * @param forks the same value from each process alone
     * @param rounds how many like rounds the side with fewer had
     * @param ourRounds all figures of our like rounds
     * @param otherRounds the same for the one that we are compared with
     */
    record Score(
            Target target,
            Cores cores,
            double value,
            Samples forks,
            int rounds,
            double ours,
            double other,
            Outcome ourRounds,
            Outcome otherRounds) {
        boolean isMet() {
            return target.goal.isMetBy(value, cores);
        }

        /** Whether every process says the same. */
        boolean isSettled() {
            return forks.values().stream().allMatch(each -> target.goal.isMetBy(each, cores) == isMet());
        }
    }

    Stream<Job> jobs() {
        return Stream.concat(Stream.of(ours), others.stream());
    }

    boolean lacksPeers(Function<Job, Outcome> outcomes) {
        return !others.isEmpty()
                && others.stream()
                        .noneMatch(job -> outcomes.apply(job).absence().isEmpty());
    }

    /** Nothing unless our side and every other that is installed had a tenth of the rounds on those cores. */
    Optional<Score> score(Function<Job, Outcome> outcomes, Cores cores, Rounds.Effort effort) {
        Outcome our = outcomes.apply(ours).on(cores);
        List<Outcome> peers = others.stream()
                .map(job -> outcomes.apply(job).on(cores))
                .filter(peer -> peer.absence().isEmpty())
                .toList();
        int rounds = Stream.concat(Stream.of(our), peers.stream())
                .mapToInt(outcome -> outcome.of(figure).values().size())
                .min()
                .orElseThrow();
        if (rounds < Math.max(effort.rounds() / 10, 1) || lacksPeers(outcomes)) {
            return Optional.empty();
        }
        Outcome other = peers.stream()
                .min(Comparator.comparingDouble(peer -> peer.of(figure).typical()))
                .orElse(our);
        var forks = new Samples(IntStream.range(0, effort.forks())
                .mapToObj(fork -> value(our.inFork(fork), other.inFork(fork)))
                .filter(Double::isFinite)
                .toList());
        boolean alone = peers.isEmpty();
        return Optional.of(new Score(
                this,
                cores,
                value(our, other),
                forks,
                rounds,
                alone ? Double.NaN : our.of(figure).typical(),
                alone ? Double.NaN : other.of(figure).typical(),
                our,
                other));
    }

    private double value(Outcome our, Outcome other) {
        Samples mine = our.of(figure);
        Samples theirs = other.of(figure);
        if (mine.isEmpty() || theirs.isEmpty()) {
            return Double.NaN;
        }
        return switch (goal.kind()) {
            case SPEED, YARDSTICK -> theirs.typical() / mine.typical();
            case TIME -> mine.typical() / theirs.typical();
            case BYTES -> mine.median();
        };
    }
}
