package io.fenceline.bench;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Samples;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The results as text. */
final class Table {
    private static final String ROW = "%-35s %-10s %11s %8s  %-15s%s %7s%n";

    private final Map<Contender, Outcome> samples;

    Table(Map<Contender, Outcome> samples) {
        this.samples = samples;
    }

    String render() {
        var text = new StringBuilder();
        samples.keySet().stream().map(Contender::family).distinct().forEach(family -> {
            String ratios = ratioColumns(family, way -> "x " + (way.equals(Job.REFERENCES) ? "refs" : way));
            text.append(format(ROW, family.title, "Engine", "Load", "ns/value", "min-max", ratios, "B/value"));
            samples.keySet().stream().filter(row -> row.family() == family).forEach(row -> text.append(row(row)));
            text.append('\n');
        });
        return text.append("""
                Load: values a call, or threads that each send and receive in turn.
                ns/value: the median of the rounds. B/value: heap bytes allocated.
                x boxed: times faster than the section's fastest peer that carries the same values in boxes.
                x refs: the same against ready-made references. x peer: against its fastest peer.
                A row of batches is compared with the faster of the peers' batches and single values.
                """).toString();
    }

    private String row(Contender contender) {
        Samples nanos = outcomeOf(contender).nanos();
        Samples bytes = outcomeOf(contender).of("bytes");
        return format(
                ROW,
                contender.queueLabel(),
                contender.way(),
                contender.loadLabel(),
                format("%.2f", nanos.median()),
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
                                || (other.load() == 1 && other.family() != Family.MANY_TO_MANY)))
                .mapToDouble(this::medianNanos)
                .min()
                .orElseThrow();
        return format("%.2f", peer / medianNanos(contender));
    }

    private double medianNanos(Contender contender) {
        return outcomeOf(contender).nanos().median();
    }

    private Outcome outcomeOf(Contender contender) {
        return Objects.requireNonNull(samples.get(contender));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one private method.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
