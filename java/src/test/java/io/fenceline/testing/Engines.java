package io.fenceline.testing;

import io.fenceline.Engine;
import java.util.stream.Stream;

/** The engines that this build must have. It does not ask which have loaded, so one that fails to load fails its tests. */
public final class Engines {
    /** For {@code MethodSource}. */
    public static final String BUILT = "io.fenceline.testing.Engines#built";

    /** The tag of tests that a build without the C library leaves out. */
    public static final String NATIVE = "native";

    private Engines() {}

    public static Stream<Engine> built() {
        return Boolean.getBoolean("native.skip") ? Stream.of(Engine.JAVA) : Stream.of(Engine.values());
    }
}
