package io.fenceline.bench.run;

import java.util.Collections;
import java.util.List;

/** One figure from each round, where less is better. Their spread runs from the least to the greatest. */
public record Samples(List<Double> values) {
    /** Fewer give no spread to speak of. */
    private static final int ENOUGH = 3;

    public boolean isEmpty() {
        return values.isEmpty();
    }

    public double median() {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The geometric mean of the middle eight tenths. A median would jump between a host's fast and slow states. */
    public double typical() {
        int cut = values.size() / 10;
        return Math.exp(values.stream()
                .sorted()
                .skip(cut)
                .limit(values.size() - 2L * cut)
                .mapToDouble(Math::log)
                .average()
                .orElseThrow());
    }

    public double min() {
        return Collections.min(values);
    }

    public double max() {
        return Collections.max(values);
    }

    /** Whether every round here was better than every round there. If neither beats the other, they tie. */
    public boolean beats(Samples other) {
        return values.size() >= ENOUGH && other.values.size() >= ENOUGH && max() < other.min();
    }
}
