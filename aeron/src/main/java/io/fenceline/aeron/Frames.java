package io.fenceline.aeron;

import io.aeron.ExclusivePublication;
import io.aeron.Publication;
import io.aeron.logbuffer.BufferClaim;
import io.aeron.logbuffer.Header;
import java.nio.ByteOrder;

/**
 * What goes into Aeron's frames, which docs/aeron.md specifies. A stream is a run of bytes, cut into frames wherever it suits.
 * Our own header is the frame's reserved value, so it takes no room: a mark, a type, and the low bits of the position in that run.
 */
final class Frames {
    static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    /** How many bytes a sender may be ahead of its reader before it starts on another value or message. */
    static final int WINDOW = 1 << 20;

    static final int LONGEST_MESSAGE = 2 << 20;

    /** All that can be on its way, so a buffer of this size always has room for it. */
    static final int MOST_IN_FLIGHT = WINDOW + recordBytes(LONGEST_MESSAGE);

    // What a stream carries.
    static final int LONGS = 1;
    static final int MESSAGES = 2;

    /** As a type: the frame has no mark of ours. */
    static final int FOREIGN = 0;

    // From a sender. A greeting holds its token, the port for answers, and what it carries.
    static final int GREETING = 1;
    static final int DATA = 2;
    static final int END = 3;
    static final int FAREWELL = 4;
    static final int GREETING_BYTES = 16;

    // From a receiver. Each holds the sender's token, the position read up to, and the position held up to.
    static final int OPEN = 5;
    static final int HAS_ALL = 6;
    static final int CLOSED = 7;
    static final int HAS_A_SENDER = 8;
    static final int OTHER_KIND = 9;
    static final int ANSWER_BYTES = 24;

    /** From a sender, before any data: the session of the answers that it heeds. Receivers on one driver all get its frames. */
    static final int CHOICE = 10;

    /** Its low byte is the version. */
    private static final long MARK = 0xFE01;

    private static final long POSITION_MASK = (1L << 40) - 1;

    private Frames() {}

    /** A message follows its length, and is padded to a multiple of 8. */
    static int recordBytes(int length) {
        return Long.BYTES + ((length + Long.BYTES - 1) & -Long.BYTES);
    }

    static int typeOf(Header frame) {
        long header = frame.reservedValue();
        return header >>> 48 == MARK ? (int) (header >>> 40) & 0xFF : FOREIGN;
    }

    static boolean isAt(Header frame, long position) {
        return ((frame.reservedValue() ^ position) & POSITION_MASK) == 0;
    }

    /** False if there is no room or no peer now. Otherwise the caller fills the claim and commits it. */
    static boolean claim(ExclusivePublication publication, BufferClaim claim, int type, long position, int length) {
        long result;
        do {
            result = publication.tryClaim(length, claim);
        } while (result == Publication.ADMIN_ACTION);
        if (result > 0) {
            claim.reservedValue(MARK << 48 | (long) type << 40 | (position & POSITION_MASK));
        } else if (result == Publication.MAX_POSITION_EXCEEDED) {
            throw new IllegalStateException(
                    "the stream has reached the greatest position that Aeron allows for its term length");
        }
        return result > 0;
    }
}
