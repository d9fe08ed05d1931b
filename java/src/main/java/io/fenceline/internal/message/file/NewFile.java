package io.fenceline.internal.message.file;

import io.fenceline.internal.message.layout.Header;
import io.fenceline.internal.message.layout.MessageLayout;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Set;

/** Makes a queue's file: in full under another name, and then linked into place, which fails if the name is taken. */
public final class NewFile {
    public static final Set<PosixFilePermission> OWNER_ONLY = Set.copyOf(PosixFilePermissions.fromString("rw-------"));

    private static final int CHUNK_BYTES = 1 << 18;

    private static final String DRAFT = ".fenceline-draft-";

    /** The start of the names of this JVM's drafts, which it must not open a second time. */
    private static final String OWN_DRAFT = DRAFT + ProcessHandle.current().pid() + "-"
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .map(Instant::toEpochMilli)
                    .orElse(0L) + "-";

    private NewFile() {}

    public static void create(Path file, MessageLayout layout, Set<PosixFilePermission> permissions)
            throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(file.toString());
        }
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        }
        sweep(folder);
        requireRoom(file, folder, layout.size());
        while (!tryCreate(file, folder, layout, permissions)) {}
    }

    /** False if another process swept the draft away before it was locked. */
    private static boolean tryCreate(Path file, Path folder, MessageLayout layout, Set<PosixFilePermission> permissions)
            throws IOException {
        // Only its owner can open a temporary file.
        Path draft = Files.createTempFile(folder, OWN_DRAFT, "");
        try {
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                if (channel.tryLock() == null) {
                    return false;
                }
                fill(channel, layout);
            }
            // The descriptor is closed first, because closing it later would drop the locks of whoever had opened the
            // queue.
            if (!permissions.equals(OWNER_ONLY)) {
                Files.setPosixFilePermissions(draft, permissions);
            }
            Files.createLink(file, draft);
            return true;
        } catch (NoSuchFileException e) {
            if (Files.exists(draft)) {
                throw e;
            }
            return false;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Deletes the drafts of processes that died in here. A live one holds a lock on its draft while it writes. */
    private static void sweep(Path folder) {
        try (DirectoryStream<Path> drafts = Files.newDirectoryStream(folder, DRAFT + "*")) {
            for (Path draft : drafts) {
                if (!draft.getFileName().toString().startsWith(OWN_DRAFT) && isAbandoned(draft)) {
                    var unused = draft.toFile().delete();
                }
            }
        } catch (IOException | DirectoryIteratorException unreadable) {
            // Creating a file needs no right to list its folder.
        }
    }

    private static boolean isAbandoned(Path draft) {
        try {
            if (!Files.isRegularFile(draft, LinkOption.NOFOLLOW_LINKS)) {
                return false;
            }
            // With a second name it is a queue already, in which this process may hold locks.
            if (!Files.getAttribute(draft, "unix:nlink").equals(1)) {
                return true;
            }
            try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
                return channel.tryLock(0, Long.MAX_VALUE, true) != null;
            }
        } catch (IOException | OverlappingFileLockException | UnsupportedOperationException notOurs) {
            return false;
        }
    }

    /** Saves filling the disk to find out. A file system that reports no size at all is simply tried. */
    private static void requireRoom(Path file, Path folder, long size) throws IOException {
        long free = folder.toFile().getUsableSpace();
        if (free < size && folder.toFile().getTotalSpace() > 0) {
            throw new FileSystemException(
                    file.toString(),
                    null,
                    "No space left on device: it needs " + size + " bytes, and " + free + " are free");
        }
    }

    /** Writes every byte, because a hole would be filled through the mapping, where a full disk is a SIGBUS. */
    private static void fill(FileChannel channel, MessageLayout layout) throws IOException {
        long size = layout.size();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment chunk = arena.allocate(CHUNK_BYTES, Long.BYTES);
            Header.write(chunk, layout);
            for (long done = 0; done < size; done += CHUNK_BYTES) {
                ByteBuffer bytes =
                        chunk.asSlice(0, Math.min(CHUNK_BYTES, size - done)).asByteBuffer();
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                chunk.asSlice(0, Header.BYTES).fill((byte) 0);
            }
        }
    }
}
