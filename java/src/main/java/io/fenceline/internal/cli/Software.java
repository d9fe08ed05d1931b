package io.fenceline.internal.cli;

import io.fenceline.Engine;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.binding.Jdk;
import io.fenceline.internal.run.cpu.Pinning;
import io.fenceline.internal.run.cpu.Sysfs;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The JDK and the kernel, and what of Fenceline runs on them.
 *
 * @param whyUnavailable has only the engines that cannot run
 * @param defaultEngine empty if the system property names one that cannot be had
 */
record Software(
        Runtime.Version jdk,
        Optional<String> kernel,
        Map<Engine, String> whyUnavailable,
        Optional<Engine> defaultEngine,
        Optional<String> whyNoPinning) {
    /** The first with the file locks that belong to a descriptor. */
    static final Release OLDEST_KERNEL = new Release(3, 15);

    private static final Pattern RELEASE = Pattern.compile("(\\d{1,9})\\.(\\d{1,9})");

    record Release(int major, int minor) {
        boolean isAtMost(Release other) {
            return major == other.major ? minor <= other.minor : major < other.major;
        }

        @Override
        public String toString() {
            return major + "." + minor;
        }
    }

    /** Tries to load the native library. */
    static Software ofProcess() {
        Map<Engine, String> whyUnavailable = new EnumMap<>(Engine.class);
        for (Engine engine : Engine.values()) {
            EngineChoice.whyUnavailable(engine).ifPresent(why -> whyUnavailable.put(engine, why));
        }
        return new Software(Runtime.version(), kernelUnder(Path.of("/")), whyUnavailable, chosenEngine(), tryPinning());
    }

    static Optional<String> kernelUnder(Path root) {
        return Optional.of(Sysfs.text(root.resolve("proc/sys/kernel/osrelease")))
                .filter(release -> !release.isEmpty());
    }

    private static Optional<Engine> chosenEngine() {
        // Asking would log the fallback, which the report already explains.
        if (!EngineChoice.isNamed() && EngineChoice.whyUnavailable(Engine.FFM).isPresent()) {
            return Optional.of(Engine.JAVA);
        }
        try {
            return Optional.of(EngineChoice.orPreferred(null));
        } catch (IllegalArgumentException | UnsupportedOperationException misnamed) {
            return Optional.empty();
        }
    }

    /** Only a trial tells, since a sandbox may forbid the system call. */
    private static Optional<String> tryPinning() {
        try {
            Pinning.pin(Pinning.allowed()).close();
            return Optional.empty();
        } catch (RuntimeException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    Optional<Boolean> kernelIsSupported() {
        return kernel.map(RELEASE::matcher)
                .filter(Matcher::lookingAt)
                .map(parts -> new Release(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                .map(OLDEST_KERNEL::isAtMost);
    }

    boolean hasNativeEngine() {
        return !whyUnavailable.containsKey(Engine.FFM) || !whyUnavailable.containsKey(Engine.JNI);
    }

    Optional<String> whyNoMessages() {
        return jdk.feature() < Jdk.FOREIGN_SINCE
                ? Optional.of("messages need JDK " + Jdk.FOREIGN_SINCE + " or later")
                : Optional.empty();
    }
}
