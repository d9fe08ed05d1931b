package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** The locks of {@code file_lock.h}, which outlast the closing of other descriptors. The library must have loaded. */
public class NativeFile {
    private final String name;
    private final int file;

    public NativeFile(Path path) throws IOException {
        name = path.toAbsolutePath().toString();
        byte[] bytes = bytesOf(path);
        try (Arena arena = Arena.ofConfined()) {
            file = Fenceline.fl_java_file_open(
                    arena.allocate(bytes.length + 1L).copyFrom(MemorySegment.ofArray(bytes)));
        }
        if (file < 0) {
            throw new FileSystemException(name, null, "cannot be opened for locking: errno " + -file);
        }
        // A first call allocates, and these must work on a full heap.
        unlock(0);
        Fenceline.fl_java_file_close(-1);
    }

    /** What the kernel sees. A path's text loses the bytes that the locale cannot decode, and its URI escapes them all. */
    private static byte[] bytesOf(Path path) {
        String escaped = path.toUri().getRawPath().replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
    }

    public final boolean tryLock(long at) throws IOException {
        int status = Fenceline.fl_java_file_lock(file, at);
        if (status == Fenceline.FL_SYSTEM_ERROR()) {
            throw new FileSystemException(name, null, "cannot be locked: its file system refuses");
        }
        return status == Status.OK;
    }

    public final void unlock(long at) {
        Fenceline.fl_java_file_unlock(file, at);
    }

    public final boolean isLocked(long at) {
        return Fenceline.fl_java_file_is_locked(file, at) != 0;
    }

    public final void close() {
        Fenceline.fl_java_file_close(file);
    }
}
