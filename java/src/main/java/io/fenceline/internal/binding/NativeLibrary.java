package io.fenceline.internal.binding;

import java.util.Optional;

/**
 * Whether the C library is there to be called, and by which way. The first question loads it; the answers never change.
 *
 * <p>Calls that are off the hot paths go through JNI on every engine, because linking one takes microseconds where a downcall
 * takes milliseconds, and because JDK 21 has no other way. They go through FFM only if the library has no JNI functions for us.
 */
public final class NativeLibrary {
    private static final Optional<String> PROBLEM = LibraryLoader.load();

    private NativeLibrary() {}

    /** For pinning, fences and whatever else either way can call. */
    public static Optional<String> whyUnavailable() {
        return PROBLEM;
    }

    static Optional<String> whyJniUnavailable() {
        return PROBLEM.isPresent() ? PROBLEM : LibraryLoader.whyNoJni;
    }

    static Optional<String> whyFfmUnavailable() {
        return PROBLEM.isPresent() ? PROBLEM : Ffm.PROBLEM;
    }

    /** Throws, with the cause and the remedy, if the library has not loaded. */
    public static void require(String feature) {
        if (PROBLEM.isPresent()) {
            throw new UnsupportedOperationException(feature + " needs the native library: " + PROBLEM.get());
        }
    }

    /** The library must have loaded, as for the next. */
    public static Calls calls() {
        return LibraryLoader.whyNoJni.isEmpty() ? JniCalls.INSTANCE : FfmCalls.INSTANCE;
    }

    static SystemCalls system() {
        return LibraryLoader.whyNoJni.isEmpty() ? JniSystemCalls.INSTANCE : FfmSystemCalls.INSTANCE;
    }

    private static final class Ffm {
        static final Optional<String> PROBLEM = probe();

        private static Optional<String> probe() {
            try {
                QuickCalls.link();
                return Optional.empty();
            } catch (RuntimeException | LinkageError e) {
                return Optional.of(LibraryLoader.cannotLink(e));
            }
        }
    }
}
