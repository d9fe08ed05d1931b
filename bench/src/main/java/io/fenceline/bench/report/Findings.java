package io.fenceline.bench.report;

import io.fenceline.bench.report.Results.Chart;
import io.fenceline.bench.report.Results.Claim;
import io.fenceline.bench.report.Results.Place;
import io.fenceline.bench.report.Results.Series;
import io.fenceline.bench.run.Samples;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a chart's figures say, in sentences. A difference inside the spread is a tie; see {@link Samples#beats}. */
final class Findings {
    /** Whether a source's ranking was seen here. */
    enum Ruling {
        HELD("held"),
        PARTLY("held in part, with ties"),
        TIE("a tie here"),
        FAILED("did not hold"),
        UNMEASURED("not measured");

        final String words;

        Ruling(String words) {
            this.words = words;
        }
    }

    /** The evidence gives the medians. */
    record Verdict(String claim, Ruling ruling, String evidence) {}

    private Findings() {}

    /** To three significant digits. */
    static String figure(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                : "-";
    }

    static List<String> of(Chart chart) {
        List<String> sentences = new ArrayList<>();
        List<String> xs = chart.xs();
        if (!xs.isEmpty()) {
            Stream.of(xs.getFirst(), xs.getLast())
                    .distinct()
                    .forEach(x -> best(chart, x).ifPresent(sentences::add));
        }
        for (Series ffm : chart.series()) {
            chart.series().stream()
                    .filter(java -> ffm.engine().equals("FFM")
                            && java.engine().equals("JAVA")
                            && java.name().replace("JAVA", "FFM").equals(ffm.name()))
                    .forEach(java -> nativeAgainstJava(chart, ffm, java).ifPresent(sentences::add));
        }
        if (chart.xLabel().isEmpty()) {
            chart.series().stream()
                    .filter(series ->
                            !series.points().isEmpty() && !series.engine().endsWith("PEER"))
                    .collect(Collectors.groupingBy(Series::engine, LinkedHashMap::new, Collectors.toList()))
                    .values()
                    .stream()
                    .filter(ofEngine -> ofEngine.size() == 2)
                    .forEach(pair -> sentences.add(duel(pair.getFirst(), pair.getLast())));
        }
        return sentences;
    }

    /** Where a chart has two variants on one engine, they are what it is about. */
    private static String duel(Series one, Series other) {
        Samples first = one.points().getFirst().spread();
        Samples second = other.points().getFirst().spread();
        if (second.beats(first)) {
            return duel(other, one);
        }
        return first.beats(second)
                ? one.name() + " is " + figure(second.median() / first.median()) + " times as fast as " + other.name()
                        + "."
                : one.name() + " ties with " + other.name() + ".";
    }

    private static Optional<String> best(Chart chart, String x) {
        Map<String, Samples> all = new LinkedHashMap<>();
        chart.series().forEach(series -> series.at(x).ifPresent(samples -> all.put(series.name(), samples)));
        if (all.size() < 2) {
            return Optional.empty();
        }
        List<Map.Entry<String, Samples>> ranked = all.entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> entry.getValue().median()))
                .toList();
        Samples lowest = ranked.getFirst().getValue();
        List<String> tied = ranked.stream()
                .skip(1)
                .filter(entry -> !lowest.beats(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        String rest = tied.isEmpty()
                ? ", clear of " + ranked.get(1).getKey() + " at "
                        + figure(ranked.get(1).getValue().median())
                : tied.size() == all.size() - 1
                        ? ", in a tie with all the others"
                        : ", in a tie with " + String.join("; ", tied);
        return Optional.of("Lowest" + where(chart, List.of(x)) + ": "
                + ranked.getFirst().getKey() + ", " + figure(lowest.median()) + " " + chart.unit() + rest + ".");
    }

    /** On a sweep of batch sizes, this is where native overtakes Java. */
    private static Optional<String> nativeAgainstJava(Chart chart, Series ffm, Series java) {
        Map<String, List<String>> xsByResult = new LinkedHashMap<>();
        for (String x : chart.xs()) {
            ffm.at(x)
                    .ifPresent(one -> java.at(x).ifPresent(other -> {
                        String result =
                                one.beats(other) ? "FFM is ahead" : other.beats(one) ? "JAVA is ahead" : "they tie";
                        xsByResult
                                .computeIfAbsent(result, _ -> new ArrayList<>())
                                .add(x);
                    }));
        }
        return xsByResult.isEmpty()
                ? Optional.empty()
                : Optional.of(xsByResult.entrySet().stream()
                        .map(entry -> entry.getKey() + where(chart, entry.getValue()))
                        .collect(Collectors.joining("; ", ffm.name() + " against JAVA: ", ".")));
    }

    private static String where(Chart chart, List<String> xs) {
        return chart.xLabel().isEmpty() ? "" : " at " + String.join(", ", xs) + " (" + chart.xLabel() + ")";
    }

    static Verdict judge(Chart chart, Claim claim) {
        List<Samples> ranked = claim.ranking().stream()
                .flatMap(place -> chart.at(place).stream())
                .toList();
        if (ranked.size() < Math.max(claim.ranking().size(), 2)) {
            return new Verdict(claim.text(), Ruling.UNMEASURED, "");
        }
        int pairs = 0;
        int held = 0;
        boolean reversed = false;
        var evidence = new StringJoiner("; ", "", " " + chart.unit());
        for (int i = 0; i < ranked.size(); i++) {
            Place place = claim.ranking().get(i);
            evidence.add(place.series() + (place.x().isEmpty() ? "" : " at " + place.x()) + ": "
                    + figure(ranked.get(i).median()));
            for (Samples worse : ranked.subList(i + 1, ranked.size())) {
                pairs++;
                held += ranked.get(i).beats(worse) ? 1 : 0;
                reversed |= worse.beats(ranked.get(i));
            }
        }
        Ruling ruling = reversed ? Ruling.FAILED : held == pairs ? Ruling.HELD : held > 0 ? Ruling.PARTLY : Ruling.TIE;
        return new Verdict(claim.text(), ruling, evidence.toString());
    }
}
