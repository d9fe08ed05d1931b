package io.fenceline.bench.run;

import java.util.List;
import java.util.Map;

/**
 * What came of one job.
 *
 * @param rounds each round's figures, by name
 * @param absence why there are none, or empty
 */
public record Outcome(List<Map<String, Double>> rounds, String absence) {
    /** One figure of every round that has it. */
    public Samples of(String figure) {
        return new Samples(rounds.stream()
                .map(round -> round.getOrDefault(figure, Double.NaN))
                .filter(Double::isFinite)
                .toList());
    }

    public Samples nanos() {
        return of("nanos");
    }
}
