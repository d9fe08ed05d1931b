package io.fenceline.internal.binding;

import io.fenceline.Engine;
import io.fenceline.internal.base.Checks;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Which engines can run here, and which one a queue gets. */
public final class EngineChoice {
    private static final String PROPERTY = "fenceline.engine";

    private static boolean fallbackLogged;

    private EngineChoice() {}

    public static Optional<String> whyUnavailable(Engine engine) {
        if (engine == Engine.FFM) {
            return Jdk.HAS_FOREIGN
                    ? NativeLibrary.whyFfmUnavailable()
                    : Jdk.whyNoForeign(", or name an engine with -Dfenceline.engine=java or -Dfenceline.engine=jni");
        }
        return engine == Engine.JNI ? NativeLibrary.whyJniUnavailable() : Optional.empty();
    }

    /** Whether the system property names an engine. */
    public static boolean isNamed() {
        return !name().isEmpty();
    }

    /** The one that was asked for, or else the preferred one. Throws unless it is available. */
    public static Engine orPreferred(@Nullable Engine asked) {
        if (asked == null && !isNamed()) {
            Optional<String> problem = whyUnavailable(Engine.FFM);
            if (problem.isPresent() && isFirstFallback()) {
                System.getLogger("io.fenceline")
                        .log(System.Logger.Level.WARNING, "Fenceline is using its JAVA engine: " + problem.get());
            }
            return problem.isEmpty() ? Engine.FFM : Engine.JAVA;
        }
        Engine engine = asked == null ? named(name()) : asked;
        Optional<String> problem = whyUnavailable(engine);
        if (problem.isPresent()) {
            throw new UnsupportedOperationException("The " + engine + " engine is not available: " + problem.get());
        }
        return engine;
    }

    private static synchronized boolean isFirstFallback() {
        boolean first = !fallbackLogged;
        fallbackLogged = true;
        return first;
    }

    private static String name() {
        return System.getProperty(PROPERTY, "").strip();
    }

    private static Engine named(String name) {
        for (Engine engine : Engine.values()) {
            if (engine.name().equalsIgnoreCase(name)) {
                return engine;
            }
        }
        throw new IllegalArgumentException(
                PROPERTY + " must be one of " + Arrays.toString(Engine.values()) + ", but is " + Checks.quoted(name));
    }
}
