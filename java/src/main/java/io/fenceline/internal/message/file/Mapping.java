package io.fenceline.internal.message.file;

import io.fenceline.internal.message.layout.Header;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * A queue's memory in this JVM. It is in a shared arena, so a segment that a user keeps too long throws rather than
 * crashes. C gets bare addresses, and the life cycle keeps the memory mapped while a call can be running.
 */
public final class Mapping {
    private static final int ALIGNMENT = 128;

    /** Time for a process that opened the file just before it was deleted to take its role. */
    private static final long GRACE_NANOS = 1_000_000_000;

    /** For messages. */
    public final String name;

    /** What tells its file from others. */
    final Object key;

    public final QueueMemory queue;
    public final Roles roles;
    public final Sleepers sleepers;

    private final Arena arena;
    private final @Nullable QueueFile file;

    /** When the file was first found to have no name; 0 until then. */
    private volatile long namelessSince;

    Mapping(String name, Object key, Arena arena, QueueMemory queue, @Nullable QueueFile file) {
        this.name = name;
        this.key = key;
        this.arena = arena;
        this.queue = queue;
        this.file = file;
        this.roles = new Roles(queue, file == null ? null : file.locks());
        this.sleepers = new Sleepers(queue);
    }

    public static Mapping inMemory(MessageLayout layout) {
        Arena arena = Arena.ofShared();
        MemorySegment memory = arena.allocate(layout.size(), ALIGNMENT);
        Header.write(memory, layout);
        return new Mapping("memory", new Object(), arena, new QueueMemory(memory, layout), null);
    }

    public UncheckedIOException damaged() {
        return damaged(name);
    }

    static UncheckedIOException damaged(String name) {
        return new UncheckedIOException(
                new FileSystemException(name, null, "is damaged: a length or a position in it is impossible"));
    }

    public boolean isFile() {
        return file != null;
    }

    /** Whether no other process can come to take a vacant role. */
    public boolean isOutOfReach() {
        if (file == null || !file.hasNoName()) {
            return false;
        }
        if (namelessSince == 0) {
            namelessSince = System.nanoTime();
        }
        return System.nanoTime() - namelessSince >= GRACE_NANOS;
    }

    void close() {
        try {
            if (arena.scope().isAlive()) {
                arena.close();
            }
        } catch (IllegalStateException inUse) {
            // A user's system call is reading a message. The memory must stay, and nothing will tell us when it is
            // done.
        } finally {
            if (file != null) {
                file.close();
            }
        }
    }
}
