package io.fenceline.bench.report;

import com.github.mustachejava.DefaultMustacheFactory;
import io.fenceline.bench.report.Results.Chart;
import io.fenceline.bench.report.Results.Experiment;
import io.fenceline.bench.report.Results.Series;
import io.fenceline.bench.run.Samples;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The report: one HTML file that holds its own scripts. The template escapes every text, the charts' data included. */
final class Page {
    private static final String CHART_LIBRARY = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private Page() {}

    static String of(Results results) throws IOException {
        var page = new StringWriter();
        new DefaultMustacheFactory()
                .compile(new StringReader(resource("report.mustache")), "report")
                .execute(
                        page,
                        Map.of(
                                "complete", results.complete(),
                                "environment",
                                        results.environment().entrySet().stream()
                                                .map(entry -> Map.of("name", entry.getKey(), "value", entry.getValue()))
                                                .toList(),
                                "experiments",
                                        results.experiments().stream()
                                                .map(Page::view)
                                                .toList(),
                                "style", resource("report.css"),
                                "library", resource(CHART_LIBRARY),
                                "script", resource("charts.js")));
        return page.toString();
    }

    private static Map<String, Object> view(Experiment experiment) {
        List<Map<String, String>> verdicts = new ArrayList<>();
        for (Chart chart : experiment.charts()) {
            chart.claims().stream()
                    .map(claim -> Findings.judge(chart, claim))
                    .forEach(verdict -> verdicts.add(Map.of(
                            "claim", verdict.claim(),
                            "kind", verdict.ruling().name(),
                            "ruling", verdict.ruling().words,
                            "evidence", verdict.evidence())));
        }
        return Map.of(
                "id", experiment.id(),
                "title", experiment.title(),
                "method", experiment.method(),
                "paper", experiment.paper(),
                "hasVerdicts", !verdicts.isEmpty(),
                "verdicts", verdicts,
                "charts", experiment.charts().stream().map(Page::view).toList());
    }

    private static Map<String, Object> view(Chart chart) {
        List<Series> drawn = chart.series().stream()
                .filter(series -> !series.points().isEmpty())
                .toList();
        Map<String, Object> data = Map.of(
                "xLabel", chart.xLabel(),
                "unit", chart.unit(),
                "xs", chart.xs(),
                "series", drawn.stream().map(Page::data).toList());
        return Map.of(
                "chartTitle", chart.title(),
                "unavailable", chart.unavailable(),
                "data",
                        drawn.isEmpty()
                                ? ""
                                : ResultFiles.JSON
                                        .valueToTree(new TreeMap<>(data))
                                        .toString(),
                "unit", chart.unit(),
                "xs", chart.xs(),
                "rows", drawn.stream().map(series -> row(chart, series)).toList(),
                "findings", Findings.of(chart),
                "absences",
                        chart.series().stream()
                                .filter(series -> !series.absence().isEmpty())
                                .map(series -> series.name() + ": " + series.absence())
                                .toList());
    }

    /** Sorted, so that the same results always give the same page. */
    private static Map<String, Object> data(Series series) {
        return new TreeMap<>(Map.of(
                "name", series.name(),
                "engine", series.engine(),
                "points",
                        series.points().stream()
                                .map(point -> List.of(
                                        point.x(),
                                        point.spread().median(),
                                        point.spread().min(),
                                        point.spread().max()))
                                .toList()));
    }

    private static Map<String, Object> row(Chart chart, Series series) {
        return Map.of(
                "name",
                series.name(),
                "cells",
                chart.xs().stream()
                        .map(x -> series.at(x).map(Page::cell).orElse(""))
                        .toList());
    }

    static String cell(Samples samples) {
        return Findings.figure(samples.median()) + " (" + Findings.figure(samples.min()) + "-"
                + Findings.figure(samples.max()) + ")";
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
