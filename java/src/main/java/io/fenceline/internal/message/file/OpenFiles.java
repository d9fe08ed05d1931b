package io.fenceline.internal.message.file;

import io.fenceline.internal.message.layout.Header;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * The queue files that this JVM has open. All queues on one file share one {@link Mapping}, since pure Java's
 * locks belong to the whole process, and so that two ends in one JVM can wake each other.
 */
public final class OpenFiles {
    private static final Map<Object, Shared> BY_FILE = new HashMap<>();

    private OpenFiles() {}

    private static final class Shared {
        final Mapping mapping;
        int uses;

        Shared(Mapping mapping) {
            this.mapping = mapping;
        }
    }

    /** Each call must be matched by one of {@link #release}. */
    public static synchronized Mapping acquire(Path file, boolean nativeLocks) throws IOException {
        long size = sizeOfRegular(file);
        Object key = QueueFile.keyOf(file);
        Shared shared = BY_FILE.get(key);
        if (shared == null) {
            shared = new Shared(map(file, key, nativeLocks));
            BY_FILE.put(key, shared);
        } else {
            Header.read(file.toString(), shared.mapping.queue.segment, size);
        }
        shared.uses++;
        return shared.mapping;
    }

    /** Returns whether that was the last use, after which the caller closes the mapping. For plain memory too. */
    static synchronized boolean release(Mapping mapping) {
        Shared shared = BY_FILE.get(mapping.key);
        boolean last = shared == null || --shared.uses == 0;
        if (last) {
            BY_FILE.remove(mapping.key);
        }
        return last;
    }

    private static Mapping map(Path file, Object key, boolean nativeLocks) throws IOException {
        var open = new QueueFile(file, key);
        Arena arena = Arena.ofShared();
        // An interrupt would close the channel, whoever's locks went with it.
        boolean interrupted = Thread.interrupted();
        try {
            MessageLayout layout = Header.read(file.toString(), open.channel);
            MemorySegment memory = open.channel.map(FileChannel.MapMode.READ_WRITE, 0, layout.size(), arena);
            // So that the first lap does not wait to read from the disk.
            memory.load();
            if (nativeLocks) {
                open.lockWith(new NativeFileLocks(file));
            }
            if (!QueueFile.keyOf(file).equals(key)) {
                throw refused(file, "was replaced while it was being opened");
            }
            return new Mapping(file.toString(), key, arena, new QueueMemory(memory, layout), open);
        } catch (IOException | RuntimeException | Error e) {
            arena.close();
            open.close();
            throw e;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Opening a pipe or a device could block, or have an effect. */
    static long sizeOfRegular(Path file) throws IOException {
        BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
        if (!facts.isRegularFile()) {
            throw refused(file, "is a foreign file, not a Fenceline message queue: it is no regular file");
        }
        return facts.size();
    }

    private static IOException refused(Path file, String reason) {
        return new FileSystemException(file.toString(), null, reason);
    }
}
