package io.fenceline.bench.report;

import io.fenceline.bench.run.Help;
import io.fenceline.bench.run.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bench/run compare}. */
@Command(name = "compare", description = "Shows what changed from one study to another, beyond the spread.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Compare implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "A.json", description = "The earlier results, or their folder.")
    Path first;

    @Parameters(index = "1", paramLabel = "B.json", description = "The later ones.")
    Path second;

    @Mixin
    Help help;

    public Compare() {}

    @Override
    public Integer call() throws IOException {
        lines(ResultFiles.load(first), ResultFiles.load(second)).forEach(System.out::println);
        return 0;
    }

    static List<String> lines(Results a, Results b) {
        List<String> lines = new ArrayList<>();
        Stream.concat(a.environment().keySet().stream(), b.environment().keySet().stream())
                .distinct()
                .forEach(name -> {
                    String before = a.environment().getOrDefault(name, "-");
                    String after = b.environment().getOrDefault(name, "-");
                    if (!before.equals(after)) {
                        lines.add(name + ": " + before + " -> " + after);
                    }
                });
        Map<String, Results.Row> earlier = measured(a);
        Map<String, Results.Row> later = measured(b);
        int ties = 0;
        int changes = 0;
        for (Results.Row row : earlier.values()) {
            Results.Row again = later.get(row.key());
            if (again == null) {
                continue;
            }
            Samples before = row.point().spread();
            Samples after = again.point().spread();
            if (before.beats(after) || after.beats(before)) {
                changes++;
                lines.add((after.beats(before) ? "better " : "worse  ") + row.key() + ": " + Page.cell(before) + " -> "
                        + Page.cell(after) + " " + row.chart().unit() + ", x"
                        + Findings.figure(after.median() / before.median()));
            } else {
                ties++;
            }
        }
        lines.add(changes + " changed, " + ties + " tied, " + (earlier.size() - changes - ties) + " only in A, "
                + (later.size() - changes - ties) + " only in B.");
        // The files may come from anywhere, and a terminal obeys control characters.
        return lines.stream().map(line -> line.replaceAll("\\p{Cc}", "?")).toList();
    }

    private static Map<String, Results.Row> measured(Results results) {
        Map<String, Results.Row> rows = new LinkedHashMap<>();
        results.rows().filter(row -> !row.point().samples().isEmpty()).forEach(row -> rows.put(row.key(), row));
        return rows;
    }
}
