package io.fenceline.bench.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.fenceline.bench.report.Results.Chart;
import io.fenceline.bench.report.Results.Claim;
import io.fenceline.bench.report.Results.Place;
import io.fenceline.bench.report.Results.Point;
import io.fenceline.bench.report.Results.Series;
import io.fenceline.bench.run.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    /** Never to be changed: every release must read it. */
    private static final Path VERSION_1 = Path.of("src/test/resources/results-v1.json");

    @TempDir
    Path folder;

    /** Each median is at the next power of 16, with a spread of one either way. */
    private static Series series(String engine, double... medians) {
        return new Series(
                "Q, " + engine,
                "Q",
                engine,
                "",
                IntStream.range(0, medians.length)
                        .mapToObj(i -> new Point(
                                Integer.toString(1 << (4 * i)), List.of(medians[i] - 1, medians[i], medians[i] + 1)))
                        .toList());
    }

    private static Chart chart(Series... series) {
        return new Chart("T", "batch", "ns", "", List.of(series), List.of());
    }

    private static Results results(String text, Chart chart) {
        return new Results(
                1,
                true,
                Map.of("Processor", text),
                List.of(new Results.Experiment("e", text, text, text, List.of(chart))));
    }

    @Test
    void findingsFollowTheDataAndOverlapsAreTies() {
        assertThat(Findings.of(chart(series("FFM", 20, 6, 2), series("JAVA", 10, 5, 5), series("C", 9, 9, 9))))
                .containsExactly(
                        "Lowest at 1 (batch): Q, C, 9 ns, in a tie with Q, JAVA.",
                        "Lowest at 256 (batch): Q, FFM, 2 ns, clear of Q, JAVA at 5.",
                        "Q, FFM against JAVA: JAVA is ahead at 1 (batch); they tie at 16 (batch); FFM is ahead at 256 (batch).");
    }

    @Test
    void twoVariantsOnOneEngineAreCompared() {
        var padded = new Series("padded", "Q", "C", "", series("C", 4).points());
        assertThat(Findings.of(new Chart("T", "", "ns", "", List.of(series("C", 10), padded), List.of())))
                .contains("padded is 2.5 times as fast as Q, C.");
    }

    @ParameterizedTest
    @CsvSource({"A C, HELD", "C A, FAILED", "B A, TIE", "A B C, PARTLY", "A C B, FAILED", "A missing, UNMEASURED"})
    void aRankingIsJudgedBeyondTheSpread(String ranking, Findings.Ruling ruling) {
        var claim = new Claim(
                "",
                Stream.of(ranking.split(" "))
                        .map(name -> new Place("Q, " + name, "1"))
                        .toList());
        assertThat(Findings.judge(chart(series("A", 5), series("B", 6), series("C", 20)), claim)
                        .ruling())
                .isEqualTo(ruling);
    }

    @Test
    void twoRoundsDecideNothing() {
        assertThat(new Samples(List.of(1.0, 1.0)).beats(new Samples(List.of(9.0, 9.0))))
                .isFalse();
    }

    @Test
    void textIsEscapedEverywhereAndThePageLoadsNothing() throws IOException {
        String text = "=</script><img src='x' onerror=\"alert(1)\">&amp;,\n{{{script}}}\u00fc";
        var named = new Series(text, text, text, text, series("C", 5).points());
        Results results = results(
                text,
                new Chart(
                        text, text, text, text, List.of(named, series("FFM", 9)), List.of(new Claim(text, List.of()))));
        Document page = Jsoup.parse(Page.of(results));
        assertThat(page.select("img, [src], link, [onerror]")).isEmpty();
        assertThat(page.select("script")).hasSize(2);
        assertThat(page.selectFirst(".environment td").wholeText()).isEqualTo(text);
        assertThat(ResultFiles.JSON
                        .readTree(page.selectFirst("[data-chart]").attr("data-chart"))
                        .at("/series/0/name")
                        .asText())
                .isEqualTo(text);
        try (CSVParser csv = CSVParser.parse(
                Csv.of(results), CSVFormat.RFC4180.builder().setHeader().get())) {
            assertThat(csv.getRecords())
                    .hasSize(2)
                    .allMatch(row -> row.get("Processor").equals("'" + text));
        }
    }

    @Test
    void aComparisonShowsOnlyWhatChangedBeyondTheSpread() {
        assertThat(Compare.lines(
                        results("old", chart(series("C", 10, 10, 10), series("JNI", 5))),
                        results("new\033", chart(series("C", 5, 11, 20), series("FFM", 5, 5)))))
                .containsExactly(
                        "Processor: old -> new?",
                        "better e / T / Q, C at 1: 10 (9-11) -> 5 (4-6) ns, x0.5",
                        "worse  e / T / Q, C at 256: 10 (9-11) -> 20 (19-21) ns, x2",
                        "2 changed, 1 tied, 1 only in A, 2 only in B.");
    }

    @Test
    void theVersion1FileOpensWhole() throws IOException {
        Results results = ResultFiles.load(VERSION_1);
        assertThat(results.rows()).hasSizeGreaterThan(5);
        ResultFiles.save(results, folder);
        assertThat(ResultFiles.JSON.readTree(folder.resolve("results.json").toFile()))
                .isEqualTo(ResultFiles.JSON.readTree(VERSION_1.toFile()));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"formatVersion\" : 1|\"formatVersion\" : 2|newer format version 2",
                "formatVersion|version|no formatVersion",
                "\"samples\" : [ |\"samples\" : [ -|has the samples",
                "\"samples\" : [ |\"samples\" : [ null, |damaged",
                "\"unit\"|\"units\"|unit",
                "\"charts\" : [|\"charts\" : [[|damaged"
            })
    void aBadFileIsRefusedWithTheCause(String good, String bad, String cause) throws IOException {
        Path file = Files.writeString(
                folder.resolve("bad.json"),
                Files.readString(VERSION_1).replace(good + (good.endsWith("[") ? " " : ""), bad));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ResultFiles.load(file))
                .withMessageContainingAll("bad.json", cause);
    }
}
