package io.fenceline.message;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Messages that show their number, and whether they are whole. {@code numbered.h} makes the same. */
final class Numbered {
    /** Where there are several senders, each one's numbers begin at a multiple of this. */
    static final long APART = 1_000_000_000;

    private Numbered() {}

    /** Checks that a number is the next of its sender, and counts it. */
    static void follow(long[] next, long number) {
        if (number % APART != next[(int) (number / APART)]++) {
            throw new AssertionError("Message " + number + " is out of order");
        }
    }

    static byte[] message(long number) {
        byte[] bytes = new byte[Long.BYTES + (int) (number * 37 % 201)];
        Arrays.fill(bytes, (byte) number);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(number);
        return bytes;
    }

    static long numberOf(byte[] message) {
        long number = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).getLong();
        if (!Arrays.equals(message, message(number))) {
            throw new AssertionError("Message " + number + " is not whole");
        }
        return number;
    }

    static long numberOf(MemorySegment ring, long offset, int length) {
        return numberOf(ring.asSlice(offset, length).toArray(ValueLayout.JAVA_BYTE));
    }
}
