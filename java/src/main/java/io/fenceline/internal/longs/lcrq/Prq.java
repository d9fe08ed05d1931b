package io.fenceline.internal.longs.lcrq;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.longs.common.Budget;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One ring of LCRQ without a 16-byte CAS, after the PRQ of Romanov and Koval (PPoPP 2023). It is the twin of {@code
 * crq.h}, whose argument holds for it and whose constants it shares.
 *
 * <p>A cell is two words: meta (lap, unsafe bit, state) and value. PRQ reserves a cell by putting a token in the value
 * word, but every {@code long} there could be a value. So the reservation is a state in meta instead:
 *
 * <pre>
 * FREE --enqueuer's CAS--&gt; WRITING --enqueuer's CAS--&gt; FULL --dequeuer's CAS--&gt; FREE
 * </pre>
 *
 * The value word belongs to the enqueuer while WRITING, and to the dequeuer of that lap while FULL. To a dequeuer WRITING
 * is empty: it moves the cell to the next lap, so the enqueuer's second CAS fails. The state stays WRITING until that
 * enqueuer lets go, so its late store can spoil nobody's value. Meanwhile others give their tickets for the cell up, as
 * they do for a full one, and so nobody waits. Every access to meta, head and tail is volatile.
 */
final class Prq {
    private static final VarHandle WORD = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle NEXT = VarHandles.field(MethodHandles.lookup(), "next", Prq.class);

    /** Places in {@link #words}, 128 bytes apart. */
    private static final int HEAD = 16;

    private static final int TAIL = 32;
    private static final int CELLS = 48;

    /** The top bit of the tail. */
    private static final long CLOSED = Long.MIN_VALUE;

    private static final long WRITING = 1;
    private static final long FULL = 2;
    private static final long UNSAFE = 4;
    private static final int LAP_SHIFT = 3;

    private static final int MAX_TICKETS = 64;
    private static final int MAX_GIVEN_UP = 16;
    private static final int MAX_WAIT_SPINS = 128;
    private static final int SPREAD = 3;

    volatile @Nullable Prq next;

    /** Whose turn it is; see {@link Turns}. */
    volatile int cluster;

    private final long[] words;
    private final int size;
    private final int order;

    Prq(int size, long firstTicket) {
        this.words = new long[CELLS + 2 * size];
        this.size = size;
        this.order = Integer.numberOfTrailingZeros(size);
        words[HEAD] = words[TAIL] = firstTicket;
    }

    static long bytes(int size) {
        return 3 * Budget.ARRAY_HEADER_BYTES + (CELLS + 2L * size) * Long.BYTES;
    }

    private long get(int index) {
        return (long) WORD.getVolatile(words, index);
    }

    private boolean swap(int index, long expected, long replacement) {
        return WORD.compareAndSet(words, index, expected, replacement);
    }

    private long fetchAndAdd(int index, long amount) {
        return (long) WORD.getAndAdd(words, index, amount);
    }

    private int cellOf(long ticket) {
        int index = (int) ticket & (size - 1);
        return CELLS + 2 * (order <= SPREAD ? index : ((index << SPREAD) & (size - 1)) | (index >>> (order - SPREAD)));
    }

    private long aheadOfHead(long ticket) {
        return (ticket & ~CLOSED) - get(HEAD);
    }

    boolean put(long ticket, long value) {
        int cell = cellOf(ticket);
        long lap = ticket >>> order;
        long meta = get(cell);
        long mine = lap << LAP_SHIFT;
        if ((meta & (WRITING | FULL)) != 0
                || meta >>> LAP_SHIFT > lap
                || ((meta & UNSAFE) != 0 && get(HEAD) > ticket)
                || !swap(cell, meta, mine | WRITING)) {
            return false;
        }
        words[cell + 1] = value;
        // Releases the value and its payload. Pairs with the load of meta in take.
        if (swap(cell, mine | WRITING, mine | FULL)) {
            return true;
        }
        // Releases the value word. Pairs with the load of meta above.
        fetchAndAdd(cell, -WRITING);
        return false;
    }

    /** No more than the ring seems to have room for, and at least one. */
    private int ticketsFor(int values) {
        return Math.clamp(size - aheadOfHead(get(TAIL)), 1, Math.min(values, MAX_TICKETS));
    }

    /**
     * Returns how many of the values went in. A short count means that the caller should move to a new ring. A careful
     * call takes no ticket that it can tell would be wasted.
     */
    int enqueue(long[] values, int offset, int length, boolean careful) {
        int done = 0;
        int givenUp = 0;
        while (done < length && !(careful && isBlocked())) {
            int tickets = careful || length - done == 1 ? 1 : ticketsFor(length - done);
            long first = fetchAndAdd(TAIL, tickets);
            if ((first & CLOSED) != 0) {
                break;
            }
            for (long ticket = first; ticket < first + tickets; ticket++) {
                if (put(ticket, values[offset + done])) {
                    done++;
                    givenUp = 0;
                } else if (aheadOfHead(ticket) >= size || ++givenUp >= Math.min(size, MAX_GIVEN_UP)) {
                    return done;
                }
            }
        }
        return done;
    }

    /** Turning away an enqueuer that is just about to arrive would cost both a new ticket. A closed tail is negative. */
    private void awaitEnqueuer(int cell, long ticket) {
        if (get(TAIL) > ticket) {
            for (int spins = Math.min(size, MAX_WAIT_SPINS); spins > 0 && (get(cell) & FULL) == 0; spins--) {
                Thread.onSpinWait();
            }
        }
    }

    /** The ticket's value, or EMPTY for a miss. */
    long take(long ticket) {
        int cell = cellOf(ticket);
        long lap = ticket >>> order;
        if ((get(cell) & FULL) == 0) {
            awaitEnqueuer(cell, ticket);
        }
        while (true) {
            long meta = get(cell);
            long cellLap = meta >>> LAP_SHIFT;
            boolean full = (meta & FULL) != 0;
            if (cellLap > lap) {
                return EMPTY;
            }
            if (full && cellLap < lap) {
                // The cell keeps its own lap, by which the older value's dequeuer will know it.
                if (swap(cell, meta, meta | UNSAFE)) {
                    return EMPTY;
                }
            } else {
                long value = full ? words[cell + 1] : EMPTY;
                // Releases the value word. Pairs with the load of meta in put.
                if (swap(cell, meta, ((lap + 1) << LAP_SHIFT) | (meta & (UNSAFE | WRITING)))) {
                    return value;
                }
            }
        }
    }

    /**
     * How many tickets await a dequeuer. The head is read first, so 0 means that the ring was empty when the tail was
     * read. If dequeuers have overrun the tail, it is brought up to them.
     */
    long backlog() {
        long head = get(HEAD);
        long tail = get(TAIL);
        if ((tail & ~CLOSED) > head) {
            return (tail & ~CLOSED) - head;
        }
        // Unsigned, so that a closed tail is never below the head and the ring is never reopened.
        while (Long.compareUnsigned(tail, head) < 0 && !swap(TAIL, tail, head)) {
            tail = get(TAIL);
        }
        return 0;
    }

    /** A short count means that the ring was empty. With lookFirst, or for a batch, an empty ring costs no ticket. */
    int dequeue(long[] into, int offset, int length, boolean lookFirst) {
        int done = 0;
        for (boolean look = lookFirst || length > 1; done < length; look = true) {
            int tickets = (int) Math.min(look ? backlog() : 1, Math.min(length - done, MAX_TICKETS));
            if (tickets == 0) {
                break;
            }
            long first = fetchAndAdd(HEAD, tickets);
            for (long ticket = first; ticket < first + tickets; ticket++) {
                long value = take(ticket);
                if (value != EMPTY) {
                    into[offset + done++] = value;
                }
            }
        }
        return done;
    }

    void close() {
        WORD.getAndBitwiseOr(words, TAIL, CLOSED);
    }

    /** Publishes the successor and its value. Pairs with the loads of {@link #next}. */
    boolean link(Prq successor) {
        return NEXT.compareAndSet(this, (Prq) null, successor);
    }

    /** Whether the next enqueue is sure to fail: the ring is closed, or the next ticket's cell is taken. */
    boolean isBlocked() {
        long tail = get(TAIL);
        return (tail & CLOSED) != 0 || (get(cellOf(tail)) & (WRITING | FULL)) != 0;
    }

    /** Whether it is more than half full, counting wasted tickets. */
    boolean isCrowded() {
        return aheadOfHead(get(TAIL)) > size / 2;
    }
}
