package io.fenceline.bench.report;

import io.fenceline.bench.run.Help;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code bench/run report}. */
@Command(name = "report", description = "Draws a study's report again, as report.html beside its results.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class Redraw implements Callable<Integer> {
    @Parameters(paramLabel = "RESULTS.json", description = "A study's results, or their folder.")
    Path file;

    @Mixin
    Help help;

    public Redraw() {}

    @Override
    public Integer call() throws IOException {
        Path report = ResultFiles.jsonIn(file).resolveSibling(ResultFiles.REPORT_NAME);
        ResultFiles.replace(report, Page.of(ResultFiles.load(file)));
        System.out.println(report);
        return 0;
    }
}
