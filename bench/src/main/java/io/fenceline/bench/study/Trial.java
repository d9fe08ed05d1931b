package io.fenceline.bench.study;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Readings;
import io.fenceline.bench.report.Results;
import io.fenceline.bench.report.Results.Claim;
import io.fenceline.bench.report.Results.Place;
import io.fenceline.bench.run.Outcome;
import io.fenceline.bench.run.Placement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A chart that is to be measured: its entries, each at every x. */
final class Trial {
    /** How one x changes an entry's job, and which of the job's figures it shows. */
    private record X(String label, UnaryOperator<Job> change, String figure) {}

    final String title;
    private final String unit;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Claim> claims = new ArrayList<>();
    private String xLabel = "";
    private List<X> xs = List.of(new X("", job -> job, "nanos"));
    private UnaryOperator<Job> setting = job -> job;
    private String unavailable = "";

    Trial(String title, String unit) {
        this.title = title;
        this.unit = unit;
    }

    Trial add(List<Entry> more) {
        entries.addAll(more);
        return this;
    }

    /** Changes every job, those of entries added later too. */
    Trial each(UnaryOperator<Job> change) {
        UnaryOperator<Job> before = setting;
        setting = job -> change.apply(before.apply(job));
        return this;
    }

    /** Pins the two threads of the jobs that do not place themselves, or gives the reason why they cannot be. */
    Trial on(Optional<Placement> placement, String otherwise) {
        unavailable = placement.isEmpty() ? otherwise : "";
        return each(
                job -> job.text("sender").isEmpty() ? placement.orElseThrow().place(job) : job);
    }

    Trial over(String label, List<Integer> values, BiFunction<Job, Integer, Job> change) {
        xLabel = label;
        xs = values.stream()
                .map(value -> new X(value.toString(), job -> change.apply(job, value), "nanos"))
                .toList();
        return this;
    }

    Trial overPercentiles() {
        xLabel = "percentile";
        xs = Readings.PERCENTILES.stream()
                .map(name -> new X(name, job -> job, name))
                .toList();
        return this;
    }

    Trial showing(String figure) {
        xs = xs.stream().map(x -> new X(x.label, x.change, figure)).toList();
        return this;
    }

    /** A ranking of series, best first, at one x. */
    Trial claim(String text, Object x, String... ranking) {
        claims.add(new Claim(
                text,
                Stream.of(ranking).map(name -> new Place(name, x.toString())).toList()));
        return this;
    }

    /** That one series is better at one x than at another. */
    Trial claimOf(String text, String series, Object better, Object worse) {
        claims.add(new Claim(
                text,
                Stream.of(better, worse)
                        .distinct()
                        .map(x -> new Place(series, x.toString()))
                        .toList()));
        return this;
    }

    List<Entry> entries() {
        return entries;
    }

    List<Job> jobs() {
        return !unavailable.isEmpty()
                ? List.of()
                : entries.stream()
                        .flatMap(entry -> xs.stream().map(x -> jobOf(entry, x)))
                        .toList();
    }

    Results.Chart chart(Map<Job, Outcome> outcomes) {
        List<Results.Series> series = new ArrayList<>();
        for (Entry entry : unavailable.isEmpty() ? entries : List.<Entry>of()) {
            List<Results.Point> points = new ArrayList<>();
            String absence = "";
            for (X x : xs) {
                Outcome outcome = Objects.requireNonNull(outcomes.get(jobOf(entry, x)));
                absence = outcome.absence().isEmpty() ? absence : outcome.absence();
                if (!outcome.of(x.figure).isEmpty()) {
                    points.add(new Results.Point(x.label, outcome.of(x.figure).values()));
                }
            }
            series.add(new Results.Series(
                    entry.name(), entry.job().queue(), entry.group().name(), absence, points));
        }
        return new Results.Chart(title, xLabel, unit, unavailable, series, claims);
    }

    private Job jobOf(Entry entry, X x) {
        return x.change.apply(setting.apply(entry.job()));
    }
}
