package io.fenceline.internal.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists, numbers, booleans, text and null as JSON on one line. It is all ASCII, whatever the locale. */
final class Json {
    private Json() {}

    /** A map of names and values, which alternate, in that order. */
    static Map<String, @Nullable Object> object(@Nullable Object... namesAndValues) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            fields.put(String.valueOf(namesAndValues[i]), namesAndValues[i + 1]);
        }
        return fields;
    }

    static String of(@Nullable Object value) {
        return switch (value) {
            case null -> "null";
            case Number number -> number.toString();
            case Boolean truth -> truth.toString();
            case List<?> list -> list.stream().map(Json::of).collect(Collectors.joining(", ", "[", "]"));
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(field -> of(field.getKey()) + ": " + of(field.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            default -> '"' + escape(value.toString(), c -> c < ' ' || c > '~' || c == '"' || c == '\\') + '"';
        };
    }

    /** For a terminal: what would move the cursor or start a new line is written as JSON would write it. */
    static String printable(String text) {
        return escape(text, c -> Character.isISOControl(c) || Character.getType(c) == Character.FORMAT);
    }

    private static String escape(String text, IntPredicate needsIt) {
        return text.chars()
                .mapToObj(c -> needsIt.test(c) ? "\\u%04x".formatted(c) : String.valueOf((char) c))
                .collect(Collectors.joining());
    }
}
