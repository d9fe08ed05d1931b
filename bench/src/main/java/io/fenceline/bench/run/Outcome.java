package io.fenceline.bench.run;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What came of one job.
 *
 * @param rounds each round's figures, by name
 * @param absence why there are none, or empty
 */
public record Outcome(List<Map<String, Double>> rounds, String absence) {
    /** The name under which a round has the number of its process. */
    public static final String FORK = "fork";

    /** One figure of every round that has it. */
    public Samples of(String figure) {
        return new Samples(rounds.stream()
                .map(round -> round.getOrDefault(figure, Double.NaN))
                .filter(Double::isFinite)
                .toList());
    }

    /** The rounds of one kind. */
    public Outcome on(Cores cores) {
        return where(cores::had);
    }

    /** The rounds of one process, counted from 0. */
    public Outcome inFork(int fork) {
        return where(round -> round.getOrDefault(FORK, 0.0) == fork);
    }

    private Outcome where(Predicate<Map<String, Double>> test) {
        return new Outcome(rounds.stream().filter(test).toList(), absence);
    }

    public Samples nanos() {
        return of("nanos");
    }
}
