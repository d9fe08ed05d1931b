package io.fenceline.bench;

import io.fenceline.bench.probe.Distance;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.run.Cores;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Samples;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The results as text. */
final class Table {
    private static final String ROW = "%-45s %-10s %11s %8s  %-15s%s %7s%n";

    /** Fewer like rounds say too little to be shown apart. */
    private static final int ENOUGH_ROUNDS = 3;

    private final Map<Contender, Outcome> samples;

    private Table(Map<Contender, Outcome> samples) {
        this.samples = samples;
    }

    /** Each section is shown for the cores on which all its rows had enough rounds, or failing that over all rounds. */
    static String render(Map<Contender, Outcome> rows) {
        var text = new StringBuilder(Cores.describe(rows.values()) + "\n\n");
        rows.keySet().stream().map(Contender::family).distinct().forEach(family -> {
            int before = text.length();
            for (Cores cores : Cores.seenIn(rows.values())) {
                Table like = of(rows, family, outcome -> outcome.on(cores));
                if (like.samples.values().stream()
                        .allMatch(outcome -> outcome.nanos().values().size() >= ENOUGH_ROUNDS)) {
                    text.append(like.section(family, like.isLabelled() ? cores.toString() : "any"));
                }
            }
            if (text.length() == before) {
                text.append(of(rows, family, outcome -> outcome).section(family, "mixed"));
            }
        });
        return text.append("""
                Load: values a call, or threads that each send and receive in turn.
                ns/value: the geometric mean of the middle eight tenths of the rounds. B/value: heap bytes allocated.
                x boxed: times faster than the section's fastest peer that carries the same values in boxes.
                x refs: the same against ready-made references. x peer: against its fastest peer.
                A row of batches is compared with the faster of the peers' batches and single values.
                """).toString();
    }

    private static Table of(Map<Contender, Outcome> rows, Family family, UnaryOperator<Outcome> choice) {
        Map<Contender, Outcome> chosen = new LinkedHashMap<>(rows);
        chosen.keySet().removeIf(row -> row.family() != family);
        chosen.replaceAll((_, outcome) -> choice.apply(outcome));
        return new Table(chosen);
    }

    private boolean isLabelled() {
        return samples.values().stream()
                .anyMatch(outcome -> !outcome.of(Distance.BEFORE).isEmpty());
    }

    private String section(Family family, String cores) {
        String ratios = ratioColumns(family, way -> "x " + (way.equals(Job.REFERENCES) ? "refs" : way));
        return format(
                        ROW,
                        family.title + ", " + cores + " cores",
                        "Engine",
                        "Load",
                        "ns/value",
                        "min-max",
                        ratios,
                        "B/value")
                + samples.keySet().stream().map(this::row).collect(Collectors.joining())
                + "\n";
    }

    private String row(Contender contender) {
        Samples nanos = outcomeOf(contender).nanos();
        Samples bytes = outcomeOf(contender).of("bytes");
        return format(
                ROW,
                contender.queueLabel(),
                contender.way(),
                contender.loadLabel(),
                format("%.2f", nanos.typical()),
                format("%.2f-%.2f", nanos.min(), nanos.max()),
                ratioColumns(contender.family(), way -> ratio(contender, way)),
                bytes.isEmpty() ? "-" : format("%.2f", bytes.median()));
    }

    private static String ratioColumns(Family family, UnaryOperator<String> cell) {
        return family.baselines().stream()
                .map(way -> format(" %8s", cell.apply(way)))
                .collect(Collectors.joining());
    }

    private String ratio(Contender contender, String way) {
        double peer = samples.keySet().stream()
                .filter(other -> other.isPeer()
                        && other.way().equals(way)
                        && other.family() == contender.family()
                        && (other.load() == contender.load()
                                || (other.load() == 1 && !other.family().runsPairs())))
                .mapToDouble(this::typicalNanos)
                .min()
                .orElseThrow();
        return format("%.2f", peer / typicalNanos(contender));
    }

    private double typicalNanos(Contender contender) {
        return outcomeOf(contender).nanos().typical();
    }

    private Outcome outcomeOf(Contender contender) {
        return Objects.requireNonNull(samples.get(contender));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one private method.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
