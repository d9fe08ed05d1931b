package io.fenceline.internal.message.file;

import io.fenceline.internal.binding.NativeFile;
import java.io.IOException;
import java.nio.file.Path;

/** The locks of the native engines. The library must have loaded. */
final class NativeFileLocks extends NativeFile implements FileLocks {
    NativeFileLocks(Path path) throws IOException {
        super(path);
    }
}
