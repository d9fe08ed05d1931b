package io.fenceline.internal.message.ring;

import io.fenceline.internal.message.layout.Records;

/** An endpoint's place in the rings of messages, in Java or in C. {@code message_ring.h} describes the calls. */
public interface MessageCursor {
    // What a call may give in place of a result. They are the statuses of C.
    int NOT_YET = -1;
    int OVERTAKEN = -2;
    int RECEIVER_CLOSED = -17;
    int END = -18;
    int DAMAGED = -27;

    /** In place of a role. */
    int OBSERVER = -1;

    /** A record has its header's offset, in units, in its upper half. */
    int OFFSET_SHIFT = 29;

    /** Takes up the role's position, or for an observer the present. False if the positions are impossible. */
    boolean start();

    /** A sender's. */
    interface Sending extends MessageCursor {
        /** The payload's offset in the lane's ring. */
        long claim(int length);

        /** Returns the offset of a sleep word to wake, or 0. */
        int commit(int length);
    }

    /** A receiver's. */
    interface Receiving extends MessageCursor {
        /** A record, for {@link #offsetOf} and {@link #lengthOf}. */
        long peek();

        /** Returns the offset of a sleep word to wake, or 0. */
        int release();
    }

    /** An observer's. */
    interface Observing extends MessageCursor {
        /** As a receiver's, or {@link #OVERTAKEN}. */
        long peek();

        /** Passes the record that has been copied and gives 0; or, if the copy is worthless, a status. */
        int confirm();

        long lost();
    }

    /** The payload's offset from the start of the first ring. */
    static long offsetOf(long record) {
        return ((record >>> 32) + 1) * Records.UNIT;
    }

    static int lengthOf(long record) {
        return (int) record;
    }
}
