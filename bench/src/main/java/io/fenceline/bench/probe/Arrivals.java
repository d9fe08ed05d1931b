package io.fenceline.bench.probe;

import java.util.stream.LongStream;

/**
 * Checks what one receiver of {@link ManySenders} gets. A sender's numbers start at its index and go up by a stride, so
 * their low bits name it. A sole receiver knows exactly which is next. One of several knows only that they go up, and
 * leaves the rest to a checksum over all threads. Made by the receiver, so it lies in that thread's own memory.
 */
final class Arrivals {
    private final long[] next;
    private final long carriedBits;
    private final boolean sole;
    private long count;
    private long checksum;

    Arrivals(int senders, boolean sole, long carriedBits) {
        this.next = LongStream.range(0, stride(senders)).toArray();
        this.carriedBits = carriedBits;
        this.sole = sole;
    }

    /** A power of two. */
    static int stride(int senders) {
        return Integer.highestOneBit(2 * senders - 1);
    }

    /** A number's part of the checksum. It is not linear, so a lost number and a doubled one do not cancel out. */
    static long hash(long number) {
        return (number + 1) * (number + 0x9E3779B97F4A7C15L);
    }

    void check(long number) {
        int sender = (int) number & (next.length - 1);
        if (sole) {
            Transfer.check(number == (next[sender] & carriedBits));
        } else if (carriedBits == -1) {
            Transfer.check(number >= next[sender]);
        }
        next[sender] = number + next.length;
        checksum += hash(number);
        count++;
    }

    long count() {
        return count;
    }

    long checksum() {
        return checksum;
    }
}
