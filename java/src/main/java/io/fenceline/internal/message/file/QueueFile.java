package io.fenceline.internal.message.file;

import io.fenceline.internal.wait.Watcher;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** The descriptors of an open queue file, and whether the file still has a name. */
public final class QueueFile {
    private static final long RETRY_NANOS = 200_000_000;

    public final FileChannel channel;

    private final Path path;
    private final Object key;
    private FileLocks locks;

    /** A descriptor of the file under {@code /proc}, once one has been looked for and found. */
    private @Nullable Path descriptor;

    /** Its locks are those of pure Java until {@link #lockWith} gives others. */
    public QueueFile(Path path, Object key) throws IOException {
        this.path = path;
        this.key = key;
        this.channel = FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE);
        this.locks = new ChannelLocks(channel);
    }

    /** What tells a file from all others. */
    public static Object keyOf(Path file) throws IOException {
        Object inode = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return inode != null ? inode : file.toRealPath();
    }

    public void lockWith(FileLocks others) {
        locks = others;
    }

    public FileLocks locks() {
        return locks;
    }

    /** Whether it has been deleted or replaced, so that no process can open it any more. A rename does not count. */
    public synchronized boolean hasNoName() {
        if (isAt(path)) {
            return false;
        }
        try {
            if (descriptor == null || !isAt(descriptor)) {
                descriptor = findDescriptor();
            }
            return descriptor != null
                    && Files.getAttribute(descriptor, "unix:nlink").equals(0);
        } catch (IOException | DirectoryIteratorException | UnsupportedOperationException cannotTell) {
            return false;
        }
    }

    /** Closing any descriptor would drop the locks of another copy of the library, so it waits until that has none. */
    public void close() {
        if (!tryClose()) {
            Watcher.add(() -> tryClose() ? Watcher.DONE : RETRY_NANOS, RETRY_NANOS);
        }
    }

    private boolean tryClose() {
        synchronized (ChannelLocks.IN_THIS_JVM) {
            if (ChannelLocks.areHeldBeside(channel)) {
                return false;
            }
            try (channel) {
                locks.close();
            } catch (IOException nothingWasWritten) {
                // The descriptors are gone even so.
            }
            return true;
        }
    }

    private @Nullable Path findDescriptor() throws IOException {
        try (DirectoryStream<Path> all = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
            for (Path each : all) {
                if (isAt(each)) {
                    return each;
                }
            }
            return null;
        }
    }

    private boolean isAt(Path place) {
        try {
            return keyOf(place).equals(key);
        } catch (IOException gone) {
            return false;
        }
    }
}
