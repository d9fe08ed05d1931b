package io.fenceline.bench.run;

import io.fenceline.bench.probe.Distance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** How far apart the two threads were during a round. A host may move them at any time, and every figure moves too. */
public enum Cores {
    NEAR,
    FAR;

    /** A round trip takes about 100 ns between cores that share a cache, and about 400 between others. */
    public static final int BOUNDARY_NANOS = 250;

    /** A round in which the threads moved is of neither kind. One that has no distance, on one thread say, is of both. */
    boolean had(Map<String, Double> round) {
        return Stream.of(Distance.BEFORE, Distance.AFTER)
                .map(round::get)
                .allMatch(nanos -> nanos == null || (nanos < BOUNDARY_NANOS) == (this == NEAR));
    }

    /** The kinds that some round was labelled with; near if none was. */
    public static List<Cores> seenIn(Collection<Outcome> outcomes) {
        List<Cores> seen = Stream.of(values())
                .filter(cores -> outcomes.stream()
                        .anyMatch(outcome ->
                                !outcome.on(cores).of(Distance.BEFORE).isEmpty()))
                .toList();
        return seen.isEmpty() ? List.of(NEAR) : seen;
    }

    /** In a sentence or two, what kinds of round there were. */
    public static String describe(Collection<Outcome> outcomes) {
        List<Map<String, Double>> rounds = outcomes.stream()
                .flatMap(outcome -> outcome.rounds().stream())
                .filter(round -> round.containsKey(Distance.BEFORE))
                .toList();
        if (rounds.isEmpty()) {
            return "No round had two pinned threads on two CPUs, so none is labelled near or far.";
        }
        var text = new StringBuilder("Of " + rounds.size() + " rounds, ");
        List<Cores> seen = new ArrayList<>();
        long moved = rounds.size();
        for (Cores cores : values()) {
            Samples trips = new Outcome(rounds, "").on(cores).of(Distance.BEFORE);
            if (!trips.isEmpty()) {
                seen.add(cores);
                moved -= trips.values().size();
                text.append(trips.values().size() + " were on " + cores + " cores (a round trip of "
                        + Math.round(trips.median()) + " ns), ");
            }
        }
        text.append("and " + moved + " are left out because the cores moved.");
        return seen.size() == 1 ? text + " This run saw only " + seen.getFirst() + " cores." : text.toString();
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
