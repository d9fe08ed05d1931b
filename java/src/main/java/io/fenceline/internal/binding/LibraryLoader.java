package io.fenceline.internal.binding;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds the C library, loads it into this class loader for both FFM and JNI, and puts any failure into words. */
@SuppressWarnings("restricted")
final class LibraryLoader {
    private static final String LIBRARY_PROPERTY = "fenceline.library";
    private static final String FOLDER_PROPERTY = "fenceline.tmpdir";
    private static final String NAME_A_LIBRARY =
            "name a libfenceline.so built from this version for this machine with -D" + LIBRARY_PROPERTY + "=FILE";

    /** Lets a caller ask without causing a load. */
    static volatile boolean loaded;

    /** Of a library that has loaded. It is set before the flag above. */
    static Optional<String> whyNoJni = Optional.empty();

    private LibraryLoader() {}

    /** A reason not to use the library. */
    private static final class Refusal extends Exception {
        private static final long serialVersionUID = 1;

        Refusal(String cause, String remedy) {
            super(cause + ". Remedy: " + remedy + ".");
        }
    }

    /** Returns the cause and the remedy if the library cannot be used. */
    static Optional<String> load() {
        try {
            String platform = platform();
            String named = System.getProperty(LIBRARY_PROPERTY, "");
            if (named.isBlank()) {
                loadCopy(bundled(platform));
            } else {
                loadNamed(named);
            }
            checkVersion();
            loaded = true;
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(String.valueOf(refusal.getMessage()));
        } catch (IllegalCallerException e) {
            Module module = LibraryLoader.class.getModule();
            return Optional.of("the JVM denies native access. Remedy: start it with --enable-native-access="
                    + (module.isNamed() ? module.getName() : "ALL-UNNAMED") + ".");
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(cannotLink(e));
        }
    }

    static String cannotLink(Throwable cause) {
        return "this JVM cannot link to native code (" + cause + "). Remedy: use a HotSpot JDK.";
    }

    private static String platform() throws Refusal {
        String system = System.getProperty("os.name", "");
        String processor = System.getProperty("os.arch", "");
        if (system.equals("Linux") && (processor.equals("amd64") || processor.equals("x86_64"))) {
            return "linux-x86_64";
        }
        if (system.equals("Linux") && processor.equals("aarch64")) {
            return "linux-aarch64";
        }
        throw new Refusal(
                "there is no native library for " + system + " on " + processor,
                "run on Linux on x86-64 or aarch64, or choose the Java engine with -Dfenceline.engine=java");
    }

    private static byte[] bundled(String platform) throws Refusal {
        String resource = "/META-INF/native/" + platform + "/libfenceline.so";
        try (InputStream in = LibraryLoader.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new Refusal("the jar has no " + resource, NAME_A_LIBRARY);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new Refusal("cannot read " + resource + " from the jar (" + e + ")", NAME_A_LIBRARY);
        }
    }

    private static void loadNamed(String name) throws Refusal {
        try {
            Path file = Path.of(name).toAbsolutePath();
            if (!ElfFile.isWhole(file)) {
                throw new Refusal(name + " is not a whole 64-bit shared library", NAME_A_LIBRARY);
            }
            try {
                System.load(file.toString());
            } catch (UnsatisfiedLinkError e) {
                // The JVM gives a file to one class loader only. The others get a copy.
                if (!String.valueOf(e.getMessage()).contains("another classloader")) {
                    throw e;
                }
                loadCopy(Files.readAllBytes(file));
            }
        } catch (IOException | InvalidPathException | UnsatisfiedLinkError e) {
            throw new Refusal("cannot load " + name + " (" + e + ")", NAME_A_LIBRARY);
        }
    }

    private static void loadCopy(byte[] library) throws Refusal {
        String folder = System.getProperty(FOLDER_PROPERTY, "");
        if (folder.isBlank()) {
            folder = System.getProperty("java.io.tmpdir", "/tmp");
        }
        String remedy = "name a writable folder that is not mounted noexec with -D" + FOLDER_PROPERTY + "=FOLDER, or "
                + NAME_A_LIBRARY;
        try (PrivateCopy copy = PrivateCopy.in(Path.of(folder))) {
            copy.write(library);
            System.load(copy.file.toString());
        } catch (IOException | InvalidPathException e) {
            throw new Refusal("cannot extract the library to " + folder + " (" + e + ")", remedy);
        } catch (UnsatisfiedLinkError e) {
            throw new Refusal("cannot load the library from " + folder + " (" + e.getMessage() + ")", remedy);
        }
    }

    private static void checkVersion() throws Refusal {
        int found = abiVersion();
        if (found != Status.ABI_VERSION) {
            throw new Refusal(
                    "the library has ABI version " + found + ", and this jar needs " + Status.ABI_VERSION,
                    NAME_A_LIBRARY);
        }
    }

    private static int abiVersion() throws Refusal {
        try {
            return JniSystemCalls.abiVersion();
        } catch (UnsatisfiedLinkError e) {
            var noJni = new Refusal(
                    "the library has no JNI function for " + e.getMessage(),
                    "use the libfenceline of this version, built with -DFENCELINE_JDK=<a JDK's folder>, and do not relocate io.fenceline");
            if (!Jdk.HAS_FOREIGN) {
                throw noJni;
            }
            whyNoJni = Optional.ofNullable(noJni.getMessage());
        }
        OptionalInt version = FfmSystemCalls.abiVersion();
        if (version.isEmpty()) {
            throw new Refusal("the library is not libfenceline: it has no fl_abi_version", NAME_A_LIBRARY);
        }
        return version.getAsInt();
    }
}
