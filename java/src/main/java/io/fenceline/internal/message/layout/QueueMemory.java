package io.fenceline.internal.message.layout;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The shared words of a message queue, for all but the hot paths. Every access here is sequentially consistent. Closing
 * uses only accessors that opening has used, since linking one takes heap.
 */
public final class QueueMemory {
    static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT.withOrder(ByteOrder.LITTLE_ENDIAN);
    public static final ValueLayout.OfLong LONG = ValueLayout.JAVA_LONG.withOrder(ByteOrder.LITTLE_ENDIAN);
    public static final VarHandle INTS = INT.varHandle();
    public static final VarHandle LONGS = LONG.varHandle();

    // A role's state: its status, whether its holder wakes futexes, and how often it has been taken.
    public static final int VACANT = 0;
    public static final int HELD = 1;
    public static final int ENDED = 2;

    /** Held by a sender that is closing, or by a receiver that is joining at the present. */
    public static final int IN_PASSING = 3;

    public static final int STATUS_MASK = 3;
    public static final int WAKES = 4;
    public static final int ONE_GENERATION = 8;

    // A sleep word: its two marks, and in version 2 a count of wake-ups.
    public static final int AWAKE = 0;
    public static final int ON_FUTEX = 1;
    public static final int PARKED = 2;
    public static final int ONE_WAKE_UP = 4;

    public final MemorySegment segment;
    public final MessageLayout layout;

    public QueueMemory(MemorySegment segment, MessageLayout layout) {
        this.segment = segment;
        this.layout = layout;
    }

    /** {@link #IN_PASSING} counts too. In version 1 that status is impossible, and so damage cannot hide a death. */
    public static boolean isHeld(int state) {
        return (state & HELD) != 0;
    }

    public int word(long at) {
        return (int) INTS.getVolatile(segment, at);
    }

    public int exchangeWord(long at, int value) {
        return (int) INTS.getAndSet(segment, at, value);
    }

    public boolean swapWord(long at, int expected, int value) {
        return INTS.compareAndSet(segment, at, expected, value);
    }

    public long number(long at) {
        return (long) LONGS.getVolatile(segment, at);
    }

    public void setNumber(long at, long value) {
        LONGS.setVolatile(segment, at, value);
    }

    public int state(int role) {
        return word(layout.stateAt(role));
    }

    public int status(int role) {
        return state(role) & STATUS_MASK;
    }

    public int stream() {
        return word(MessageLayout.STREAM_AT);
    }

    public boolean hasEnded() {
        return (stream() & STATUS_MASK) == ENDED;
    }

    public long sent(int lane) {
        return number(layout.sentAt(lane));
    }

    public long received(int lane, int place) {
        return number(layout.receivedAt(lane, place));
    }

    /** Whether a place's next holder will join at the present. */
    public boolean keepsNothing(int place) {
        return !layout.isVersion1() && (state(layout.lanes() + place) & ENDED) != 0;
    }

    /** The bytes of one lane that a place has yet to read. */
    public long backlog(int lane, int place) {
        long received = received(lane, place);
        long bytes = sent(lane) - received;
        return keepsNothing(place) ? 0 : bytes < 0 ? layout.capacity() : Math.min(bytes, layout.capacity());
    }

    /** False if a lane's positions are such as no endpoint writes. They may be moving meanwhile. */
    public boolean hasPossiblePositions() {
        for (int lane = 0; lane < layout.lanes(); lane++) {
            for (int place = 0; place < layout.places(); place++) {
                int state = state(layout.lanes() + place);
                long sentBefore = sent(lane);
                boolean keeps = !keepsNothing(place);
                long received = received(lane, place);
                boolean fits = received <= sent(lane) && sentBefore - received <= layout.capacity();
                if (!Records.isPosition(received) || (!fits && keeps && state(layout.lanes() + place) == state)) {
                    return false;
                }
            }
            if (!Records.isPosition(sent(lane))) {
                return false;
            }
        }
        return true;
    }

    /** Those of all lanes. */
    public long backlog(int place) {
        long bytes = 0;
        for (int lane = 0; lane < layout.lanes(); lane++) {
            bytes += backlog(lane, place);
        }
        return bytes;
    }
}
