package io.fenceline.internal.event;

import io.fenceline.internal.base.PublishedCounter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The events of a ring, and how far they have been sent. Event number n lies in slot n modulo the capacity.
 *
 * <p>A sole sender publishes one counter. Many senders take their numbers from that counter instead, and each then stamps its
 * slot as committed or aborted, so handlers read up to the first slot that lacks its stamp. Either way a slot is used again only
 * when the last handlers are past it.
 */
final class EventSlots<E> {
    private static final VarHandle STAMP = MethodHandles.arrayElementVarHandle(int[].class);
    private static final int ABORTED = 1;

    final Object[] events;
    final int capacity;
    final PublishedCounter counter = new PublishedCounter();

    /** Null with a sole sender. A stamp holds the low bits of the number, which differ from one lap to the next. */
    private final int @Nullable [] stamps;

    EventSlots(Supplier<? extends E> factory, int capacity, boolean manySenders) {
        this.capacity = capacity;
        this.events = new Object[capacity];
        this.stamps = manySenders ? new int[capacity] : null;
        for (int i = 0; i < capacity; i++) {
            events[i] = Objects.requireNonNull(factory.get(), "The factory of events gave null");
        }
        if (manySenders) {
            // A first call allocates, and a close must be able to abort a claim on a full heap. This stamp is the
            // array's own.
            stamp(0, -1, false);
        }
    }

    @SuppressWarnings("unchecked") // Only the factory's events are there.
    E at(int index) {
        return (E) events[index];
    }

    int indexOf(long number) {
        return (int) (number % capacity);
    }

    int after(int index) {
        return index + 1 == capacity ? 0 : index + 1;
    }

    /** Makes what the sender wrote into the event visible. Pairs with the load in isSent. */
    void stamp(int index, long number, boolean aborted) {
        STAMP.setRelease(stamps, index, stampOf(number) | (aborted ? ABORTED : 0));
    }

    /** The first number, from a given one on, that has not been sent. It may look no further than so many. */
    long sentFrom(long first, int most) {
        if (stamps == null) {
            return counter.get();
        }
        long number = first;
        for (int index = indexOf(first); number - first < most && isSent(index, number); index = after(index)) {
            number++;
        }
        return number;
    }

    boolean hasStamps() {
        return stamps != null;
    }

    /** For a slot that is known to have been sent. */
    boolean isAborted(int index) {
        return stamps != null && (stamps[index] & ABORTED) != 0;
    }

    /** How many events from a number on have been committed. It is exact when the ring is quiet. */
    long committedFrom(long first) {
        long end = Math.min(counter.get(), first + capacity);
        return stamps == null
                ? Math.max(end - first, 0)
                : LongStream.range(first, end)
                        .filter(number -> isSent(indexOf(number), number) && !isAborted(indexOf(number)))
                        .count();
    }

    private boolean isSent(int index, long number) {
        return ((int) STAMP.getAcquire(stamps, index) & ~ABORTED) == stampOf(number);
    }

    private static int stampOf(long number) {
        return (int) (number + 1) << 1;
    }
}
