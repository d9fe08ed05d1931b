package io.fenceline.bench.report;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/** Reads and writes the files of a study. */
public final class ResultFiles {
    public static final String JSON_NAME = "results.json";
    public static final String REPORT_NAME = "report.html";

    static final ObjectMapper JSON = new ObjectMapper()
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL));

    private ResultFiles() {}

    /** Writes all three. */
    public static void save(Results results, Path folder) throws IOException {
        replace(folder.resolve(JSON_NAME), JSON.writerWithDefaultPrettyPrinter().writeValueAsString(results) + "\n");
        replace(folder.resolve("results.csv"), Csv.of(results));
        replace(folder.resolve(REPORT_NAME), Page.of(results));
    }

    /** In one step, so that an interruption leaves the old file whole. */
    static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling("." + file.getFileName() + ".new");
        Files.writeString(draft, text);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Takes the JSON file, or its folder. */
    static Results load(Path given) throws IOException {
        Path file = jsonIn(given);
        if (!Files.isRegularFile(file)) {
            throw new IllegalArgumentException("there is no file " + file);
        }
        try {
            JsonNode tree = JSON.readTree(Files.readAllBytes(file));
            int version = tree.path("formatVersion").asInt();
            if (version != Results.FORMAT_VERSION) {
                throw new IllegalArgumentException(file
                        + (version < 1
                                ? " holds no results of a study: it has no formatVersion"
                                : " has the newer format version " + version + "; this reads up to version "
                                        + Results.FORMAT_VERSION));
            }
            Results results = JSON.treeToValue(tree, Results.class);
            requireFigures(file, results);
            return results;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    file + " is not a study's JSON, or is damaged: " + e.getOriginalMessage(), e);
        }
    }

    static Path jsonIn(Path given) {
        return Files.isDirectory(given) ? given.resolve(JSON_NAME) : given;
    }

    private static void requireFigures(Path file, Results results) {
        results.rows().filter(row -> !row.series().points().isEmpty()).forEach(row -> {
            List<Double> samples = row.point().samples();
            if (samples.isEmpty() || !samples.stream().allMatch(sample -> sample >= 0 && Double.isFinite(sample))) {
                throw new IllegalArgumentException(file + " is damaged: " + row.key() + " has the samples " + samples);
            }
        });
    }
}
