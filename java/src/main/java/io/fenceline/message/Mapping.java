package io.fenceline.message;

import static io.fenceline.internal.message.ring.MessageLayout.AWAKE;
import static io.fenceline.internal.message.ring.MessageLayout.HEADER_BYTES;
import static io.fenceline.internal.message.ring.MessageLayout.INTS;
import static io.fenceline.internal.message.ring.MessageLayout.ON_FUTEX;

import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.message.file.FileLocks;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.FileSystemException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A queue's memory in this JVM. It is in a shared arena, so a segment that a user keeps too long throws rather than
 * crashes. C gets bare addresses, and {@link Handle} keeps the memory mapped while a call can be running.
 */
final class Mapping {
    private static final int ALIGNMENT = 128;

    /** For messages. */
    final String name;

    /** What tells its file from others. */
    final Object key;

    final MemorySegment memory;
    final Roles roles;

    /** The thread that is parked in each role. */
    final AtomicReferenceArray<@Nullable Thread> parked = new AtomicReferenceArray<>(2);

    private final Arena arena;
    private final @Nullable FileLocks locks;

    Mapping(String name, Object key, Arena arena, MemorySegment memory, @Nullable FileLocks locks) {
        this.name = name;
        this.key = key;
        this.arena = arena;
        this.memory = memory;
        this.locks = locks;
        this.roles = new Roles(memory, locks);
    }

    static Mapping inMemory(long size) {
        Arena arena = Arena.ofShared();
        MemorySegment memory = arena.allocate(size, ALIGNMENT);
        MessageLayout.format(memory, size);
        return new Mapping("memory", new Object(), arena, memory, null);
    }

    long capacity() {
        return memory.byteSize() - HEADER_BYTES;
    }

    /** Wakes a role's holder if it sleeps. Its own fence makes it safe after any change that the holder waits for. */
    void wake(Role role, boolean hasFutex) {
        long word = MessageLayout.sleepAt(role);
        // Always a read-modify-write, so it either follows an announcement and sees it, or precedes it and is seen.
        if ((int) INTS.getAndSet(memory, word, AWAKE) != ON_FUTEX) {
            LockSupport.unpark(parked.get(role.number));
        } else if (hasFutex) {
            Futex.wake(memory.address() + word);
        }
    }

    UncheckedIOException damaged() {
        return new UncheckedIOException(
                new FileSystemException(name, null, "is damaged: a length or a position in it is impossible"));
    }

    void close() {
        try (FileLocks _ = locks) {
            arena.close();
        } catch (IOException nothingWasWritten) {
            // The descriptor is gone even so.
        } catch (IllegalStateException inUse) {
            // A user's system call is reading a message. The memory must stay, and nothing will tell us when it is
            // done.
        }
    }
}
