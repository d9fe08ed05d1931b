package io.fenceline.bench.report;

import io.fenceline.bench.run.Samples;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** The results with a row for each point. Every row has the environment, so that files can be joined end to end. */
final class Csv {
    private static final List<String> COLUMNS = List.of(
            "formatVersion",
            "experiment",
            "chart",
            "series",
            "queue",
            "engine",
            "xLabel",
            "x",
            "unit",
            "median",
            "min",
            "max",
            "samples",
            "note");

    private Csv() {}

    static String of(Results results) throws IOException {
        var text = new StringBuilder();
        try (var printer = new CSVPrinter(text, CSVFormat.RFC4180)) {
            printer.printRecord(Stream.concat(COLUMNS.stream(), results.environment().keySet().stream())
                    .map(Csv::inert)
                    .toList());
            for (Results.Row row : results.rows().toList()) {
                printer.printRecord(Stream.concat(cells(results, row), results.environment().values().stream())
                        .map(Csv::inert)
                        .toList());
            }
        }
        return text.toString();
    }

    private static Stream<String> cells(Results results, Results.Row row) {
        Samples samples = row.point().spread();
        return Stream.of(
                Integer.toString(results.formatVersion()),
                row.experiment().id(),
                row.chart().title(),
                row.series().name(),
                row.series().queue(),
                row.series().engine(),
                row.chart().xLabel(),
                row.point().x(),
                row.chart().unit(),
                samples.isEmpty() ? "" : Double.toString(samples.median()),
                samples.isEmpty() ? "" : Double.toString(samples.min()),
                samples.isEmpty() ? "" : Double.toString(samples.max()),
                samples.values().stream().map(Object::toString).collect(Collectors.joining(" ")),
                row.series().absence());
    }

    /** A spreadsheet would take a cell such as "-O3" for a formula. */
    private static String inert(String cell) {
        return cell.matches("(?s)[=+\\-@\t\r].*") ? "'" + cell : cell;
    }
}
