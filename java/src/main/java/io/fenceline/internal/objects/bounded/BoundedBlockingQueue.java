package io.fenceline.internal.objects.bounded;

import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.objects.ObjectQueue;
import io.fenceline.internal.wait.SharedWait;
import io.fenceline.internal.wait.Waiter;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A {@link StampedRing} as a {@link java.util.concurrent.BlockingQueue}, on which any thread may call anything. */
public final class BoundedBlockingQueue<E> extends ObjectQueue<E> {
    static {
        rehearse(new BoundedBlockingQueue<>(2));
    }

    private final StampedRing ring;
    private final InnerAccess inner;
    private final SharedWait consumers = waitForElements();
    private final SharedWait producers = new SharedWait(
            new SharedWait.Attempt() {
                @Override
                public @Nullable Object make(Object element) {
                    return offer(cast(element)) ? element : null;
                }

                @Override
                public boolean getAsBoolean() {
                    return remainingCapacity() > 0;
                }
            },
            true);

    public BoundedBlockingQueue(int capacity) {
        Checks.requireRange("capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
        this.ring = new StampedRing(capacity);
        this.inner = new InnerAccess(ring);
    }

    @Override
    public boolean offer(E element) {
        requireElement(element);
        ring.spaceProducer();
        if (!ring.push(element)) {
            return false;
        }
        consumers.wakeOne();
        return true;
    }

    @Override
    public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        return offer(element) || (nanos > 0 && producers.await(element, nanos) != null);
    }

    @Override
    public void put(E element) throws InterruptedException {
        Waiter.checkInterrupt();
        if (!offer(element)) {
            producers.await(element, Waiter.FOREVER);
        }
    }

    @Override
    public @Nullable E poll() {
        ring.spaceConsumer();
        Object element = ring.pop();
        if (element == null) {
            return null;
        }
        producers.wakeOne();
        return cast(element);
    }

    @Override
    protected @Nullable E awaitElement(long timeoutNanos) throws InterruptedException {
        return castOrNull(consumers.await(this, timeoutNanos));
    }

    @Override
    public @Nullable E peek() {
        return castOrNull(inner.peek());
    }

    /** Each producer that is woken wakes another while there is room. */
    @Override
    protected int drain(Consumer<Object> target, int most) {
        try {
            return inner.drain(target, most);
        } finally {
            producers.wakeOne();
        }
    }

    @Override
    public int size() {
        return ring.size();
    }

    @Override
    public int remainingCapacity() {
        return ring.capacity - ring.size();
    }

    @Override
    public boolean contains(@Nullable Object wanted) {
        InnerAccess.Mark mark = InnerAccess.toTheEnd();
        for (Object element; wanted != null && (element = inner.next(mark)) != null; ) {
            if (wanted.equals(element)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean remove(@Nullable Object wanted) {
        InnerAccess.Mark mark = InnerAccess.toTheEnd();
        for (Object element; wanted != null && (element = inner.next(mark)) != null; ) {
            if (wanted.equals(element) && remove(new long[] {mark.ticket}, 1, mark.position)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter, "filter");
        long[] tickets = new long[1];
        int count = 0;
        long seenAt = 0;
        InnerAccess.Mark mark = inner.start();
        for (Object element; (element = inner.next(mark)) != null; ) {
            if (filter.test(cast(element))) {
                tickets = count < tickets.length ? tickets : Arrays.copyOf(tickets, 2 * count);
                tickets[count++] = mark.ticket;
                seenAt = mark.position;
            }
        }
        return count > 0 && remove(tickets, count, seenAt);
    }

    private boolean remove(long[] tickets, int count, long seenAt) {
        boolean removed = inner.remove(tickets, count, seenAt);
        producers.wakeOne();
        return removed;
    }

    @Override
    public Iterator<E> iterator() {
        InnerAccess.Mark mark = inner.start();
        return new Iterator<>() {
            // Read ahead, so that next can keep the promise of hasNext.
            private @Nullable Object upcoming = inner.next(mark);
            private long lastTicket = -1;
            private long lastPosition;

            @Override
            public boolean hasNext() {
                return upcoming != null;
            }

            @Override
            public E next() {
                Object element = upcoming;
                if (element == null) {
                    throw new NoSuchElementException();
                }
                lastTicket = mark.ticket;
                lastPosition = mark.position;
                upcoming = inner.next(mark);
                return cast(element);
            }

            @Override
            public void remove() {
                requireRemovable(lastTicket >= 0);
                BoundedBlockingQueue.this.remove(new long[] {lastTicket}, 1, lastPosition);
                lastTicket = -1;
            }
        };
    }
}
