package io.fenceline.internal.message.ring;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.Stream;

/** Version 1 of a message queue's bytes, which docs/message-format.md specifies. Another process may write any of them. */
public final class MessageLayout {
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN);
    public static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN);
    public static final VarHandle INTS = INT.varHandle();
    public static final VarHandle LONGS = LONG.varHandle();

    public static final int HEADER_BYTES = 512;
    public static final long MIN_CAPACITY = 64;
    public static final long MAX_CAPACITY = 1L << 34;

    /** A record's header, and what its size is a multiple of. */
    public static final int RECORD_UNIT = 8;

    /** As a record's length: the rest of the ring is unused. */
    public static final int PADDING = -1;

    // A role's state: its status, whether its holder wakes futexes, and how often it has been taken.
    public static final int HELD = 1;
    public static final int ENDED = 2;
    public static final int STATUS_MASK = 3;
    public static final int WAKES = 4;
    public static final int ONE_GENERATION = 8;

    // A role's sleep word.
    public static final int AWAKE = 0;
    public static final int ON_FUTEX = 1;
    public static final int PARKED = 2;

    private static final MemorySegment MAGIC =
            MemorySegment.ofArray(new byte[] {(byte) 0x89, 'F', 'L', 'M', 'S', 'G', 'Q', '\n'});
    private static final int VERSION = 1;
    private static final long VERSION_AT = 8;
    private static final long CAPACITY_AT = 16;
    private static final int CAPACITY_STEP = 16;

    private MessageLayout() {}

    public static long positionAt(Role role) {
        return role == Role.SENDER ? 128 : 256;
    }

    public static long stateAt(Role role) {
        return role == Role.SENDER ? 384 : 388;
    }

    public static long sleepAt(Role role) {
        return role == Role.SENDER ? 392 : 396;
    }

    /** Pairs with the release store in Roles.announce, which follows all that the holder did to the ring. */
    public static int state(MemorySegment queue, Role role) {
        return (int) INTS.getAcquire(queue, stateAt(role));
    }

    public static boolean hasEnded(MemorySegment queue, Role role) {
        return (state(queue, role) & STATUS_MASK) == ENDED;
    }

    /** A record of half the ring fits wherever an empty ring's position stands. */
    public static int longest(long capacity) {
        return (int) Math.min(capacity / 2 - RECORD_UNIT, 1 << 30);
    }

    public static long recordSize(int length) {
        return RECORD_UNIT + ((length + RECORD_UNIT - 1L) & -RECORD_UNIT);
    }

    /** The upper half comes from the position, so that zeroes, a payload or an earlier lap do not pass for a record. */
    public static long recordHeader(long position, int length) {
        return ~(position >>> 3) << 32 | Integer.toUnsignedLong(length);
    }

    /** The size of a new queue with its header. */
    public static long sizeFor(long capacity) {
        return HEADER_BYTES + Math.ceilDiv(capacity, CAPACITY_STEP) * CAPACITY_STEP;
    }

    /** Makes a new queue's header of zeroed memory. */
    public static void format(MemorySegment header, long size) {
        header.copyFrom(MAGIC);
        header.set(INT, VERSION_AT, VERSION);
        header.set(LONG, CAPACITY_AT, size - HEADER_BYTES);
    }

    /** What keeps so many bytes, which begin with this header, from being a queue. It reads none beyond them. */
    public static Optional<String> check(MemorySegment header, long size) {
        long compared = Math.min(size, MAGIC.byteSize());
        if (MemorySegment.mismatch(header, 0, compared, MAGIC, 0, compared) >= 0) {
            return Optional.of("is a foreign file, not a Fenceline message queue");
        }
        long version = size < VERSION_AT + Integer.BYTES ? 0 : Integer.toUnsignedLong(header.get(INT, VERSION_AT));
        if (version > VERSION) {
            return Optional.of(
                    "has the newer format version " + version + "; this library reads up to version " + VERSION);
        }
        if (size < HEADER_BYTES) {
            return truncated(size, HEADER_BYTES);
        }
        long capacity = header.get(LONG, CAPACITY_AT);
        if (version != VERSION
                || capacity < MIN_CAPACITY
                || capacity > MAX_CAPACITY
                || capacity % CAPACITY_STEP != 0
                || size > sizeFor(capacity)
                || Stream.of(Role.values()).anyMatch(role -> (state(header, role) & STATUS_MASK) > ENDED)) {
            return Optional.of(
                    "is damaged: its header's version, capacity or states are impossible for " + size + " bytes");
        }
        return size < sizeFor(capacity) ? truncated(size, sizeFor(capacity)) : Optional.empty();
    }

    private static Optional<String> truncated(long size, long needed) {
        return Optional.of("is truncated: it has " + size + " bytes and needs " + needed);
    }
}
