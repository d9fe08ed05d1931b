package io.fenceline.bench.report;

import io.fenceline.bench.run.Samples;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A study's results, as its JSON file has them; {@code docs/study.md} specifies the format. Every figure is one where
 * less is better. An empty text means that there is none.
 *
 * @param complete false if the run was interrupted
 * @param environment the hardware, the JDK, the compiler, the flags and the settings
 */
public record Results(
        int formatVersion, boolean complete, Map<String, String> environment, List<Experiment> experiments) {
    public static final int FORMAT_VERSION = 1;

    /** The paper is what its source found. */
    public record Experiment(String id, String title, String method, String paper, List<Chart> charts) {}

    /**
     * Series that are measured in turns and drawn together.
     *
     * @param xLabel empty if each series is one point
     * @param unavailable why this machine cannot offer it
     */
    public record Chart(
            String title, String xLabel, String unit, String unavailable, List<Series> series, List<Claim> claims) {
        Optional<Samples> at(Place place) {
            return series.stream()
                    .filter(line -> line.name().equals(place.series))
                    .flatMap(line -> line.at(place.x).stream())
                    .findFirst();
        }

        List<String> xs() {
            return series.stream()
                    .flatMap(line -> line.points.stream())
                    .map(Point::x)
                    .distinct()
                    .toList();
        }
    }

    /** The absence is why it has no points. */
    public record Series(String name, String queue, String engine, String absence, List<Point> points) {
        Optional<Samples> at(String x) {
            return points.stream()
                    .filter(point -> point.x.equals(x))
                    .map(Point::spread)
                    .findFirst();
        }
    }

    /** A sample for each round. */
    public record Point(String x, List<Double> samples) {
        Samples spread() {
            return new Samples(samples);
        }
    }

    /** A ranking that the source reports, best first. */
    public record Claim(String text, List<Place> ranking) {}

    /** A point of a chart, by its series' name. */
    public record Place(String series, String x) {}

    /** One point, or one series or chart that has none, with all that identifies it. */
    record Row(Experiment experiment, Chart chart, Series series, Point point) {
        String key() {
            return experiment.id + " / " + chart.title + " / " + series.name
                    + (point.x.isEmpty() ? "" : " at " + point.x);
        }
    }

    Stream<Row> rows() {
        var noPoint = List.of(new Point("", List.of()));
        return experiments.stream()
                .flatMap(experiment -> experiment.charts.stream()
                        .flatMap(chart -> (chart.series.isEmpty()
                                        ? List.of(new Series("", "", "", chart.unavailable, List.of()))
                                        : chart.series)
                                .stream()
                                        .flatMap(series -> (series.points.isEmpty() ? noPoint : series.points)
                                                .stream().map(point -> new Row(experiment, chart, series, point)))));
    }
}
