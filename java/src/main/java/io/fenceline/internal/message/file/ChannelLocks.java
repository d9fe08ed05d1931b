package io.fenceline.internal.message.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.ArrayList;
import java.util.List;

/**
 * The locks that pure Java can take. They belong to the process, which loses them all when it closes any descriptor of
 * the file; {@link QueueFile} sees to it that no copy of this library does so while one is held.
 */
final class ChannelLocks implements FileLocks {
    /** One monitor for every copy of the library in a JVM, since the JVM keeps one copy of a string constant. */
    static final Object IN_THIS_JVM = "io.fenceline.message.ChannelLocks";

    /**
     * The holder of a byte also has a shared lock on a byte from here on, which is in nobody's way. The JDK refuses it to
     * every other channel in the JVM, which is how another copy of the library learns of the holder.
     */
    private static final long MARKS = 1L << 40;

    private final FileChannel channel;

    /** A list, because letting a lock go must not allocate a key. */
    private final List<FileLock> held = new ArrayList<>();

    ChannelLocks(FileChannel channel) {
        this.channel = channel;
    }

    /** Whether another channel of this JVM holds a role in the file. The caller has {@link #IN_THIS_JVM}. */
    @SuppressWarnings("try") // The lock is only tried.
    static boolean areHeldBeside(FileChannel channel) {
        try (FileLock unused = channel.tryLock(MARKS, MARKS, true)) {
            return false;
        } catch (OverlappingFileLockException held) {
            return true;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    @Override
    public boolean tryLock(long at) throws IOException {
        synchronized (IN_THIS_JVM) {
            boolean locked = take(at, false);
            if (locked) {
                // A first release allocates, and the last must work on a full heap.
                take(MARKS + at, true);
                drop(MARKS + at);
                take(MARKS + at, true);
            }
            return locked;
        }
    }

    @Override
    public void unlock(long at) {
        synchronized (IN_THIS_JVM) {
            drop(at);
            drop(MARKS + at);
        }
    }

    private boolean take(long at, boolean shared) throws IOException {
        try {
            FileLock lock = channel.tryLock(at, 1, shared);
            if (lock != null) {
                held.add(lock);
            }
            return lock != null;
        } catch (OverlappingFileLockException byAnotherClassLoader) {
            return false;
        }
    }

    private void drop(long at) {
        for (int i = held.size() - 1; i >= 0; i--) {
            if (held.get(i).position() == at) {
                try {
                    held.remove(i).release();
                } catch (IOException | OutOfMemoryError e) {
                    // It goes with the channel at the latest.
                }
            }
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
