package io.fenceline.internal.objects.bounded;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What reaches past the head of a {@link StampedRing}: walking, removing and draining, under the ring's monitor.
 *
 * <p>A removal freezes the head and closes the gap from that side, so the place is free at once and producers never notice.
 * Elements before the gap move to later positions. Each is therefore known by its ticket, the position that it first had,
 * which tells two entries of one object apart. Tickets rise along the queue. No user's {@code equals} runs in here.
 */
final class InnerAccess {
    /** Several times what moving an element takes. */
    private static final int SPARE_FRAMES = 64;

    private final StampedRing ring;

    /** The tickets of the positions from the head up to {@link #movedEnd}. Made at the first removal. */
    private long @Nullable [] tickets;

    private long movedEnd;

    /** A place in a walk, which ends before a given ticket. */
    static final class Mark {
        final long end;
        long ticket = -1;

        /** Where that element was when it was seen. It can only have moved up since. */
        long position = -1;

        Mark(long end) {
            this.end = end;
        }
    }

    InnerAccess(StampedRing ring) {
        this.ring = ring;
    }

    /** For a search, which must also meet what is added meanwhile, or it could miss an object that is always there. */
    static Mark toTheEnd() {
        return new Mark(Long.MAX_VALUE);
    }

    /** Over what is there now. */
    Mark start() {
        return new Mark(ring.tail.position);
    }

    /** Moves the mark to the next element and returns that, or null at the end. */
    @Nullable
    Object next(Mark mark) {
        synchronized (ring) {
            for (long at = mark.position + 1; (at = Math.max(at, ring.first())) < ring.tail.position; at++) {
                long ticket = ticketAt(at);
                if (ticket >= mark.end) {
                    break;
                }
                Object element = ticket > mark.ticket ? ring.elementAt(at) : null;
                if (element != null) {
                    mark.ticket = ticket;
                    mark.position = at;
                    return element;
                }
            }
            return null;
        }
    }

    /** Removes those of the first so many tickets that are still here. They are in order, and the last was seen at the position. */
    boolean remove(long[] unwanted, int count, long seenAt) {
        synchronized (ring) {
            if (tickets == null) {
                tickets = new long[ring.mask + 1];
            }
            long first = freeze();
            long newFirst = first;
            try {
                newFirst = closeGaps(tickets, unwanted, count, first, seenAt);
            } finally {
                ring.head.position = newFirst;
            }
            return newFirst != first;
        }
    }

    /** Returns where the queue now starts. */
    private long closeGaps(long[] moved, long[] unwanted, int count, long first, long seenAt) {
        long end = Math.max(seenAt, first);
        for (long tail = ring.tail.position; end < tail && ticketAt(end) <= unwanted[count - 1]; ) {
            end++;
        }
        int next = count - 1;
        long to = end;
        for (long from = end - 1; from >= first; from--) {
            long ticket = ticketAt(from);
            Object element = Objects.requireNonNull(ring.elementAt(from));
            while (next >= 0 && unwanted[next] > ticket) {
                next--;
            }
            if (next < 0 || unwanted[next] != ticket) {
                ring.replace(--to, element);
                moved[(int) to & ring.mask] = ticket;
            }
        }
        movedEnd = Math.max(movedEnd, end);
        for (long at = first; at < to; at++) {
            ring.vacate(at);
        }
        return to;
    }

    /** Each element leaves only once the target has accepted it. */
    int drain(Consumer<Object> target, int most) {
        synchronized (ring) {
            long first = freeze();
            long at = first;
            try {
                for (long end = Math.min(ring.tail.position, first + most); at < end; ) {
                    target.accept(Objects.requireNonNull(ring.elementAt(at)));
                    ring.vacate(at);
                    ring.head.position = ++at | StampedRing.FROZEN;
                }
            } finally {
                ring.head.position = at;
            }
            return (int) (at - first);
        }
    }

    @Nullable
    Object peek() {
        long first = ring.head.position;
        if (first == ring.tail.position) {
            return null;
        }
        Object element = first < 0 ? null : ring.elementAt(first);
        return element != null && ring.head.position == first ? element : peekSlowly();
    }

    private @Nullable Object peekSlowly() {
        synchronized (ring) {
            Object element = null;
            for (long first; element == null && (first = ring.first()) < ring.tail.position; ) {
                element = ring.elementAt(first);
            }
            return element;
        }
    }

    private long freeze() {
        ring.requireNotFrozenByCaller();
        requireStack(SPARE_FRAMES);
        return (long) Counter.POSITION.getAndBitwiseOr(ring.head, StampedRing.FROZEN);
    }

    /** A stack that is about to overflow must do so before anything has moved. */
    private static int requireStack(int frames) {
        return frames == 0 ? 0 : 1 + requireStack(frames - 1);
    }

    private long ticketAt(long position) {
        return tickets != null && position < movedEnd ? tickets[(int) position & ring.mask] : position;
    }
}
