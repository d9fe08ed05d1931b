package io.fenceline.internal.message.file;

import static io.fenceline.internal.message.ring.MessageLayout.AWAKE;
import static io.fenceline.internal.message.ring.MessageLayout.HEADER_BYTES;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.ON_FUTEX;

import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import java.util.concurrent.atomic.AtomicReferenceArray;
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

    public final MemorySegment memory;
    public final Roles roles;

    /** The thread that is parked in each role. */
    public final AtomicReferenceArray<@Nullable Thread> parked = new AtomicReferenceArray<>(2);

    private final Arena arena;
    private final @Nullable QueueFile file;

    /** When the file was first found to have no name; 0 until then. */
    private volatile long namelessSince;

    Mapping(String name, Object key, Arena arena, MemorySegment memory, @Nullable QueueFile file) {
        this.name = name;
        this.key = key;
        this.arena = arena;
        this.memory = memory;
        this.file = file;
        this.roles = new Roles(memory, file == null ? null : file.locks());
    }

    public static Mapping inMemory(long size) {
        Arena arena = Arena.ofShared();
        MemorySegment memory = arena.allocate(size, ALIGNMENT);
        MessageLayout.format(memory, size);
        return new Mapping("memory", new Object(), arena, memory, null);
    }

    public long capacity() {
        return memory.byteSize() - HEADER_BYTES;
    }

    /** Wakes a role's holder if it sleeps. Its own fence makes it safe after any change that the holder waits for. */
    public void wake(Role role, boolean hasFutex) {
        long word = MessageLayout.sleepAt(role);
        // Always a read-modify-write, so it either follows an announcement and sees it, or precedes it and is seen.
        if ((int) INTS.getAndSet(memory, word, AWAKE) != ON_FUTEX) {
            ThreadPin.unpark(parked.get(role.number));
        } else if (hasFutex) {
            Futex.wake(memory.address() + word);
        }
    }

    public UncheckedIOException damaged() {
        return new UncheckedIOException(
                new FileSystemException(name, null, "is damaged: a length or a position in it is impossible"));
    }

    public boolean isFile() {
        return file != null;
    }

    /** Whether to give up waiting for a role. */
    public boolean isDeserted(Role role) {
        return roles.hasDied(role) || isOutOfReach(role);
    }

    /** Whether nobody has ever taken a role, and nobody can come to. */
    public boolean isOutOfReach(Role role) {
        if (file == null || MessageLayout.state(memory, role) != 0 || !file.hasNoName()) {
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
