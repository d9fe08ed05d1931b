package io.fenceline.internal.message.file;

import io.fenceline.internal.binding.Status;
import io.fenceline.internal.binding.generated.Fenceline;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** The locks of {@code file_lock.h}, which outlast the closing of other descriptors. The library must have loaded. */
public final class NativeFileLocks implements FileLocks {
    private final String name;
    private final int file;

    public NativeFileLocks(Path path) throws IOException {
        name = path.toAbsolutePath().toString();
        byte[] bytes = bytesOf(path);
        try (Arena arena = Arena.ofConfined()) {
            file = Fenceline.fl_java_file_open(
                    arena.allocate(bytes.length + 1L).copyFrom(MemorySegment.ofArray(bytes)));
        }
        if (file < 0) {
            throw new FileSystemException(name, null, "cannot be opened for locking: errno " + -file);
        }
    }

    /** What the kernel sees. A path's text loses the bytes that the locale cannot decode, and its URI escapes them all. */
    private static byte[] bytesOf(Path path) {
        String escaped = path.toUri().getRawPath().replace("+", "%2B");
        return URLDecoder.decode(escaped, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
    }

    @Override
    public boolean tryLock(long at) throws IOException {
        int status = Fenceline.fl_java_file_lock(file, at);
        if (status == Fenceline.FL_SYSTEM_ERROR()) {
            throw new FileSystemException(name, null, "cannot be locked: its file system refuses");
        }
        return status == Status.OK;
    }

    @Override
    public void unlock(long at) {
        Fenceline.fl_java_file_unlock(file, at);
    }

    @Override
    public boolean isLocked(long at) {
        return Fenceline.fl_java_file_is_locked(file, at) != 0;
    }

    @Override
    public void close() {
        Fenceline.fl_java_file_close(file);
    }
}
