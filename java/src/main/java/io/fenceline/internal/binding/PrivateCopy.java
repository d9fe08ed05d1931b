package io.fenceline.internal.binding;

import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/**
 * A copy of the library in a new folder that only this user can enter, for as long as it takes to load it. The JVM turns
 * any path into a name before it loads it, so the file must have a name that nobody else can take.
 */
final class PrivateCopy implements AutoCloseable {
    final Path file;

    private final Path folder;

    private PrivateCopy(Path folder) {
        this.folder = folder;
        this.file = folder.resolve("libfenceline.so");
    }

    static PrivateCopy in(Path parent) throws IOException {
        if (!Files.isDirectory(parent)) {
            throw new IOException("no such folder");
        }
        var ownerOnly = PosixFilePermissions.asFileAttribute(Set.of(OWNER_READ, OWNER_WRITE, OWNER_EXECUTE));
        // A name is never used twice, because the JVM knows a library by its path. Making a folder follows no link.
        while (true) {
            try {
                return new PrivateCopy(Files.createDirectory(
                        parent.toAbsolutePath().resolve("fenceline-" + System.nanoTime()), ownerOnly));
            } catch (FileAlreadyExistsException taken) {
                // The clock will have moved on.
            }
        }
    }

    void write(byte[] library) throws IOException {
        // Not a channel, which an interrupt would close.
        try (OutputStream out = new FileOutputStream(file.toFile())) {
            out.write(library);
        }
    }

    /** A file that cannot be deleted, as on some network file systems while it is mapped, is no reason to fail. */
    @Override
    public void close() {
        var unused = file.toFile().delete() && folder.toFile().delete();
    }
}
