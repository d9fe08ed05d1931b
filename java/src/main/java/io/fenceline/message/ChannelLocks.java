package io.fenceline.message;

import io.fenceline.internal.message.file.FileLocks;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.HashMap;
import java.util.Map;

/**
 * The locks that pure Java can take. They belong to the process, which loses them all when it closes any descriptor of
 * the file; {@link OpenFiles} sees to it that this library never does.
 */
final class ChannelLocks implements FileLocks {
    private final FileChannel channel;
    private final Map<Long, FileLock> held = new HashMap<>();

    ChannelLocks(FileChannel channel) {
        this.channel = channel;
    }

    @Override
    public boolean tryLock(long at) throws IOException {
        try {
            FileLock lock = channel.tryLock(at, 1, false);
            if (lock != null) {
                held.put(at, lock);
            }
            return lock != null;
        } catch (OverlappingFileLockException byAnotherClassLoader) {
            return false;
        }
    }

    @Override
    public void unlock(long at) {
        try (FileLock _ = held.remove(at)) {
            // Closing it is the point.
        } catch (IOException e) {
            // It goes with the channel at the latest.
        }
    }

    @Override
    public boolean isLocked(long at) {
        try (FileLock probe = channel.tryLock(at, 1, true)) {
            return probe == null;
        } catch (IOException | OverlappingFileLockException unknown) {
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
