package io.fenceline.internal.message.ring;

/** One end of a ring of messages, in Java or in C. {@code message_ring.h} describes the calls. */
public interface MessageCursor {
    // What claim and peek may give in place of a result. They are the statuses of fenceline.h.
    int NOT_YET = -1;
    int RECEIVER_CLOSED = -17;
    int DAMAGED = -27;

    /** A record has its header's offset, in units, in its upper half. */
    int OFFSET_SHIFT = 29;

    /** Takes up the role's position. False if the positions are impossible. */
    boolean start();

    /** The payload's offset in the ring. */
    long claim(int length);

    /** Returns the receiver's sleep word. */
    int commit(int length);

    /** A record, for {@link #offsetOf} and {@link #lengthOf}. */
    long peek();

    /** Returns the sender's sleep word. */
    int release();

    static long offsetOf(long record) {
        return ((record >>> 32) + 1) * MessageLayout.RECORD_UNIT;
    }

    static int lengthOf(long record) {
        return (int) record;
    }
}
