package io.fenceline.internal.message.layout;

import static io.fenceline.internal.message.layout.QueueMemory.HELD;
import static io.fenceline.internal.message.layout.QueueMemory.INT;
import static io.fenceline.internal.message.layout.QueueMemory.IN_PASSING;
import static io.fenceline.internal.message.layout.QueueMemory.LONG;
import static io.fenceline.internal.message.layout.QueueMemory.STATUS_MASK;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;

/** The first bytes of a message queue, which give its layout. They are read once, since another process may write them. */
public final class Header {
    public static final int BYTES = MessageLayout.HEADER_BYTES;

    private static final MemorySegment MAGIC =
            MemorySegment.ofArray(new byte[] {(byte) 0x89, 'F', 'L', 'M', 'S', 'G', 'Q', '\n'});
    private static final int NEWEST_VERSION = 2;
    private static final long VERSION_AT = 8;
    private static final long OBSERVABLE_AT = 12;
    private static final long CAPACITY_AT = 16;
    private static final long LANES_AT = 24;
    private static final long PLACES_AT = 28;

    private Header() {}

    /** Makes a new queue's header of zeroed memory. */
    public static void write(MemorySegment header, MessageLayout layout) {
        header.copyFrom(MAGIC);
        header.set(INT, VERSION_AT, layout.version());
        header.set(LONG, CAPACITY_AT, layout.capacity());
        if (!layout.isVersion1()) {
            header.set(INT, OBSERVABLE_AT, layout.observable() ? 1 : 0);
            header.set(INT, LANES_AT, layout.lanes());
            header.set(INT, PLACES_AT, layout.places());
        }
    }

    /** The layout of an open file. The exception says what keeps it from being a queue. */
    public static MessageLayout read(String name, FileChannel channel) throws IOException {
        long size = channel.size();
        var bytes = ByteBuffer.allocate(BYTES);
        while (bytes.hasRemaining() && channel.read(bytes) >= 0) {}
        // Of longs, so that it is aligned as the file is.
        MemorySegment header = MemorySegment.ofArray(new long[BYTES / Long.BYTES]);
        return read(name, header.copyFrom(MemorySegment.ofArray(bytes.array())), size);
    }

    /** The same for so many bytes that begin with this header. It reads none beyond them. */
    public static MessageLayout read(String name, MemorySegment header, long size) throws FileSystemException {
        long compared = Math.min(size, MAGIC.byteSize());
        if (MemorySegment.mismatch(header, 0, compared, MAGIC, 0, compared) >= 0) {
            throw new FileSystemException(name, null, "is a foreign file, not a Fenceline message queue");
        }
        long version = size < VERSION_AT + Integer.BYTES ? 0 : Integer.toUnsignedLong(header.get(INT, VERSION_AT));
        if (version > NEWEST_VERSION) {
            throw new FileSystemException(
                    name,
                    null,
                    "has the newer format version " + version + "; this library reads up to version " + NEWEST_VERSION);
        }
        requireSize(name, size, BYTES);
        long capacity = header.get(LONG, CAPACITY_AT);
        int observable = version == 2 ? header.get(INT, OBSERVABLE_AT) : 0;
        MessageLayout layout = version == 2
                ? new MessageLayout(capacity, header.get(INT, LANES_AT), header.get(INT, PLACES_AT), observable == 1)
                : new MessageLayout(capacity, 1, 1, false);
        if (version != layout.version()
                || observable >>> 1 != 0
                || !isPossible(layout)
                || size > layout.size()
                || !hasPossibleStates(header, layout)) {
            throw new FileSystemException(
                    name,
                    null,
                    "is damaged: its header's version, sizes or states are impossible for " + size + " bytes");
        }
        requireSize(name, size, layout.size());
        return layout;
    }

    private static boolean isPossible(MessageLayout layout) {
        return layout.lanes() >= 1
                && layout.lanes() <= MessageLayout.MAX_LANES
                && layout.places() >= (layout.observable() ? 0 : 1)
                && layout.places() <= MessageLayout.MAX_PLACES
                && layout.capacity() >= MessageLayout.MIN_CAPACITY
                && layout.capacity() <= MessageLayout.maxCapacity(layout.lanes())
                && layout.capacity() % MessageLayout.CAPACITY_STEP == 0;
    }

    private static boolean hasPossibleStates(MemorySegment header, MessageLayout layout) {
        int stream = header.get(INT, MessageLayout.STREAM_AT);
        return layout.isVersion1()
                ? (stream & STATUS_MASK) != IN_PASSING
                        && (header.get(INT, layout.stateAt(1)) & STATUS_MASK) != IN_PASSING
                : (stream & HELD) == 0;
    }

    private static void requireSize(String name, long size, long needed) throws FileSystemException {
        if (size < needed) {
            throw new FileSystemException(name, null, "is truncated: it has " + size + " bytes and needs " + needed);
        }
    }
}
