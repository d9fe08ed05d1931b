package io.fenceline;

import io.fenceline.internal.base.Checks;
import io.fenceline.internal.base.Settings;
import io.fenceline.internal.binding.NativeLibrary;
import io.fenceline.internal.longs.AlgorithmTable;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.nativeengine.NativeQueue;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** What runs a queue's pushes and pops. The behaviour is the same on all three. */
public enum Engine {
    /** C, called through the Foreign Function and Memory API with critical downcalls. */
    FFM,

    /** The same C, called through JNI. */
    JNI,

    /** The same algorithms in Java. Always available, needs no JVM flag, and never loads the native library. */
    JAVA;

    private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

    /** {@return whether this engine can run here} For a native engine, the first call tries to load the library. */
    public boolean isAvailable() {
        return whyUnavailable().isEmpty();
    }

    /** {@return the cause and the remedy if this engine cannot run here, else nothing} */
    public Optional<String> whyUnavailable() {
        return switch (this) {
            case FFM -> NativeLibrary.whyUnavailable();
            case JNI -> NativeLibrary.whyJniUnavailable();
            case JAVA -> Optional.empty();
        };
    }

    /**
     * The engine of a queue whose builder names none: the one that the system property {@code fenceline.engine} names,
     * in any letter case; else {@link #FFM} where the library loads; else {@link #JAVA}, with the reason logged once.
     *
     * @return an available engine
     * @throws IllegalArgumentException if the property names no engine
     * @throws UnsupportedOperationException if it names one that cannot run here
     */
    public static Engine preferred() {
        String name = Settings.engineName();
        if (!name.isEmpty()) {
            Engine engine = named(name);
            Checks.requireAvailable(engine);
            return engine;
        }
        Optional<String> problem = FFM.whyUnavailable();
        if (problem.isPresent() && !FALLBACK_LOGGED.getAndSet(true)) {
            System.getLogger("io.fenceline")
                    .log(System.Logger.Level.WARNING, "Fenceline is using its JAVA engine: " + problem.get());
        }
        return problem.isEmpty() ? FFM : JAVA;
    }

    private static Engine named(String name) {
        for (Engine engine : values()) {
            if (engine.name().equalsIgnoreCase(name)) {
                return engine;
            }
        }
        throw new IllegalArgumentException(Settings.ENGINE_PROPERTY + " must be one of " + Arrays.toString(values())
                + ", but is " + Checks.quoted(name));
    }

    BareQueue create(QueueSpec spec) {
        Checks.requireAvailable(this);
        return switch (this) {
            case FFM -> NativeQueue.throughFfm(spec);
            case JNI -> NativeQueue.throughJni(spec);
            case JAVA -> AlgorithmTable.create(spec);
        };
    }
}
