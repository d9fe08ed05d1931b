package io.fenceline.testing;

import io.fenceline.Engine;
import java.util.stream.Stream;

/** The engines that this build must have. It does not ask which have loaded, so one that fails to load fails its tests. */
public final class Engines {
    /** For {@code MethodSource}. */
    public static final String BUILT = "io.fenceline.testing.Engines#built";

    /** The same for those of them that run in C. */
    public static final String IN_C = "io.fenceline.testing.Engines#inC";

    /** The tag of tests that a build without the C library leaves out. */
    public static final String NATIVE = "native";

    private Engines() {}

    public static Stream<Engine> built() {
        if (Boolean.getBoolean("native.skip")) {
            return Stream.of(Engine.JAVA);
        }
        return Runtime.version().feature() < 25 ? Stream.of(Engine.JNI, Engine.JAVA) : Stream.of(Engine.values());
    }

    public static Stream<Engine> inC() {
        return built().filter(engine -> engine != Engine.JAVA);
    }
}
