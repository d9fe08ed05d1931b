package io.fenceline.message;

import io.fenceline.internal.message.ring.MessageLayout;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;

/** Makes a queue's file: in full under another name, and then linked into place, which fails if the name is taken. */
final class NewFile {
    static final Set<PosixFilePermission> OWNER_ONLY = Set.copyOf(PosixFilePermissions.fromString("rw-------"));

    private static final int CHUNK_BYTES = 1 << 18;

    private NewFile() {}

    static void create(Path file, long size, Set<PosixFilePermission> permissions) throws IOException {
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(file.toString());
        }
        if (!Files.isDirectory(folder)) {
            throw new NoSuchFileException(file.toString(), null, "its folder does not exist");
        }
        // Only its owner can open a temporary file.
        Path draft = Files.createTempFile(folder, ".fenceline-", "");
        try {
            requireRoom(file, folder, size);
            fill(draft, size);
            if (!permissions.equals(OWNER_ONLY)) {
                Files.setPosixFilePermissions(draft, permissions);
            }
            Files.createLink(file, draft);
        } finally {
            Files.deleteIfExists(draft);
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
    private static void fill(Path draft, long size) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE);
                Arena arena = Arena.ofConfined()) {
            MemorySegment chunk = arena.allocate(CHUNK_BYTES, Long.BYTES);
            MessageLayout.format(chunk, size);
            for (long done = 0; done < size; done += CHUNK_BYTES) {
                ByteBuffer bytes =
                        chunk.asSlice(0, Math.min(CHUNK_BYTES, size - done)).asByteBuffer();
                while (bytes.hasRemaining()) {
                    channel.write(bytes);
                }
                chunk.asSlice(0, MessageLayout.HEADER_BYTES).fill((byte) 0);
            }
        }
    }
}
