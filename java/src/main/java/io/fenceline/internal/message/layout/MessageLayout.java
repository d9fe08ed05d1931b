package io.fenceline.internal.message.layout;

import java.util.ArrayList;
import java.util.List;

/**
 * Where everything lies in a message queue's bytes, which docs/message-format.md specifies. Version 1 is the case of one lane
 * and one place, at other offsets. Roles are numbered with the senders' lanes first and the receivers' places after them.
 *
 * @param capacity of one lane's ring, in bytes
 * @param lanes how many senders there can be
 * @param places how many receivers there can be
 * @param observable whether the senders publish checkpoints
 */
public record MessageLayout(long capacity, int lanes, int places, boolean observable) {
    public static final long MIN_CAPACITY = 64;
    public static final int CAPACITY_STEP = 16;
    public static final int MAX_LANES = 1024;
    public static final int MAX_PLACES = 64;

    /** The stream's word changes whenever a sender joins, and has the status of a closed role at the end. */
    public static final int STREAM_AT = 384;

    public static final int READERS_SLEEP_AT = 396;
    static final int HEADER_BYTES = 512;

    /** Of all the lanes together, since a record's offset among them must fit in 31 bits of units. */
    private static final long MAX_CAPACITY = 1L << 34;

    private static final long LINE = 128;

    public static long maxCapacity(int lanes) {
        return MAX_CAPACITY / lanes / LINE * LINE;
    }

    public int version() {
        return isVersion1() ? 1 : 2;
    }

    public boolean isVersion1() {
        return lanes == 1 && places == 1 && !observable;
    }

    public int roles() {
        return lanes + places;
    }

    public int stateAt(int role) {
        return isVersion1() ? STREAM_AT + 4 * role : HEADER_BYTES + 8 * role;
    }

    public int senderSleepAt(int lane) {
        return isVersion1() ? 392 : stateAt(lane) + 4;
    }

    /** The cache lines of a lane hold the sender's position, then its checkpoints, and then each place's position. */
    public long sentAt(int lane) {
        long first = isVersion1() ? LINE : HEADER_BYTES + wholeLines(8L * roles());
        return first + lane * (2L + places) * LINE;
    }

    public long reachAt(int lane) {
        return sentAt(lane) + LINE;
    }

    public long receivedAt(int lane, int place) {
        return sentAt(lane) + (isVersion1() ? 1 : 2 + place) * LINE;
    }

    public long ringAt(int lane) {
        return sentAt(lanes) + lane * (isVersion1() ? capacity : wholeLines(capacity));
    }

    public long size() {
        return ringAt(lanes);
    }

    /** The longest message. A record of half the ring fits wherever an empty ring's position stands. */
    public int longest() {
        return (int) Math.min(capacity / 2 - Records.UNIT, 1 << 30);
    }

    /** Holders test each other through this byte of the file, which belongs to one generation of one role. */
    public long lifeByte(int role, int state) {
        return roles() * (1L + Integer.divideUnsigned(state, QueueMemory.ONE_GENERATION)) + role;
    }

    /** Each in a few words, with the builder's names. */
    public List<String> differencesFrom(MessageLayout wanted) {
        List<String> all = new ArrayList<>();
        if (capacity != wanted.capacity) {
            all.add("its capacity is " + capacity + " bytes, not " + wanted.capacity);
        }
        if (lanes != wanted.lanes) {
            all.add("it has senders(" + lanes + "), not " + wanted.lanes);
        }
        if (places != wanted.places) {
            all.add("it has receivers(" + places + "), not " + wanted.places);
        }
        if (observable != wanted.observable) {
            all.add(observable ? "it is observable" : "it is not observable");
        }
        return all;
    }

    private static long wholeLines(long bytes) {
        return (bytes + LINE - 1) & -LINE;
    }
}
