package io.fenceline.internal.binding;

import java.util.Optional;

/**
 * What the running JDK allows. The library is compiled for JDK 21, where {@code java.lang.foreign} is a preview with other
 * methods, so code that uses that package may run only where this says so.
 */
public final class Jdk {
    public static final int FOREIGN_SINCE = 25;

    /** After so many calls the JDK has compiled a class for a method handle, which stalls that call for a millisecond or two. */
    public static final int CALLS_TO_SETTLE = 130;

    public static final boolean HAS_FOREIGN = Runtime.version().feature() >= FOREIGN_SINCE;

    private Jdk() {}

    /** The cause and the remedy, to follow the name of something that uses that package. */
    public static Optional<String> whyNoForeign(String alternative) {
        return HAS_FOREIGN
                ? Optional.empty()
                : Optional.of("it needs JDK " + FOREIGN_SINCE + " or later, and this is JDK "
                        + Runtime.version().feature() + ". Remedy: run on JDK " + FOREIGN_SINCE + alternative + ".");
    }
}
