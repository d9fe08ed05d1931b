package io.fenceline.internal.message.file;

import java.io.Closeable;
import java.io.IOException;

/** Locks on single bytes of a file, which the kernel drops when their process dies but not while it is paused. */
public interface FileLocks extends Closeable {
    /** False if another process has it. */
    boolean tryLock(long at) throws IOException;

    void unlock(long at);

    /** By another process. If the kernel will not say, it is, so that nobody is taken for dead on a guess. */
    boolean isLocked(long at);
}
