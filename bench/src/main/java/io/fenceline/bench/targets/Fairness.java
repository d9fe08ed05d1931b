package io.fenceline.bench.targets;

import io.fenceline.bench.probe.Shares;
import io.fenceline.bench.run.Outcome;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a speed with several senders may hide: how unevenly they were served, and how long the slowest calls took. */
final class Fairness {
    private static final String ROW = "%3s %-61s %13s %13s %9s %9s%n";
    private static final String TAIL = "p99.9";

    private Fairness() {}

    /** Empty if no score has these figures. */
    static String table(List<Target.Score> scores) {
        String rows = scores.stream()
                .filter(score -> hasFigures(score.ourRounds()) && hasFigures(score.otherRounds()))
                .map(Fairness::row)
                .collect(Collectors.joining());
        return rows.isEmpty()
                ? ""
                : "\n"
                        + ROW.formatted(
                                "Row",
                                "Smallest and largest sender's share, and a call's " + TAIL,
                                "shares, %",
                                "other",
                                "ns",
                                "other")
                        + rows
                        + "These are medians of the like rounds. A send is timed with its retries.\n";
    }

    private static boolean hasFigures(Outcome rounds) {
        return !rounds.of(Shares.LEAST).isEmpty() && !rounds.of(TAIL).isEmpty();
    }

    private static String row(Target.Score score) {
        return ROW.formatted(
                score.target().row(),
                score.target().label(),
                shares(score.ourRounds()),
                shares(score.otherRounds()),
                Math.round(score.ourRounds().of(TAIL).median()),
                Math.round(score.otherRounds().of(TAIL).median()));
    }

    private static String shares(Outcome rounds) {
        return String.format(
                Locale.ROOT,
                "%.1f-%.1f",
                100 * rounds.of(Shares.LEAST).median(),
                100 * rounds.of(Shares.MOST).median());
    }
}
