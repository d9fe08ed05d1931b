package io.fenceline.internal.objects.spsc;

import io.fenceline.Wait;
import io.fenceline.internal.objects.ObjectQueue;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An {@link ObjectSpsc} as a {@link java.util.concurrent.BlockingQueue}. Iterators run over a copy, and pass over what has left since. */
public sealed class SpscBlockingQueue<E> extends ObjectQueue<E> permits CheckedSpscQueue {
    private static final BiPredicate<ObjectSpsc, Object> HAS_ELEMENT = new BiPredicate<>() {
        @Override
        public boolean test(ObjectSpsc queue, Object unused) {
            return !queue.isEmpty();
        }
    };

    static {
        rehearse(new SpscBlockingQueue<>(ObjectSpsc.unbounded()));
    }

    /** A search copies this many elements first, and four times as many after each failure. */
    private static final int FIRST_SEARCH = 64;

    private final ObjectSpsc bare;
    private final ObjectWriter writer;
    private final ObjectReader reader;
    private final Waiter producer;
    private final Waiter consumer;
    private final BiPredicate<SpscBlockingQueue<E>, E> offering = new BiPredicate<>() {
        @Override
        public boolean test(SpscBlockingQueue<E> queue, E element) {
            return queue.offer(element);
        }
    };

    public SpscBlockingQueue(ObjectSpsc bare) {
        this.bare = bare;
        this.writer = bare.writer;
        this.reader = bare.reader;
        this.producer = new EventWaiter(Wait.PARK, reader.audience, EventWaiter.Sleep.UNTIL_SIGNAL);
        this.consumer = new EventWaiter(Wait.PARK, writer.audience, EventWaiter.Sleep.UNTIL_SIGNAL);
    }

    /** One that reports the misuse of its roles if assertions are enabled. */
    public static <E> BlockingQueue<E> of(ObjectSpsc bare) {
        return SpscBlockingQueue.class.desiredAssertionStatus()
                ? new CheckedSpscQueue<>(bare)
                : new SpscBlockingQueue<>(bare);
    }

    @Override
    public boolean offer(E element) {
        requireElement(element);
        return writer.push(element);
    }

    @Override
    public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        return offer(element) || awaitRoom(element, nanos);
    }

    @Override
    public void put(E element) throws InterruptedException {
        Waiter.checkInterrupt();
        if (!offer(element)) {
            awaitRoom(element, Waiter.FOREVER);
        }
    }

    boolean awaitRoom(E element, long timeoutNanos) throws InterruptedException {
        return producer.await(this, element, offering, timeoutNanos);
    }

    @Override
    public @Nullable E poll() {
        return castOrNull(reader.pop());
    }

    @Override
    protected @Nullable E awaitElement(long timeoutNanos) throws InterruptedException {
        return consumer.await(bare, this, HAS_ELEMENT, timeoutNanos) ? poll() : null;
    }

    @Override
    public @Nullable E peek() {
        return castOrNull(bare.peek());
    }

    @Override
    protected int drain(Consumer<Object> target, int most) {
        int drained = 0;
        int present = Math.min(most, size());
        for (Object element; drained < present && (element = bare.peek()) != null; drained++) {
            long head = bare.head();
            target.accept(element);
            // Unless the target has taken it itself.
            if (bare.head() == head) {
                poll();
            }
        }
        return drained;
    }

    @Override
    public int size() {
        return (int) Math.min(bare.size(), Integer.MAX_VALUE);
    }

    @Override
    public boolean isEmpty() {
        return bare.isEmpty();
    }

    @Override
    public int remainingCapacity() {
        return bare.room();
    }

    @Override
    public boolean remove(@Nullable Object element) {
        for (long most = FIRST_SEARCH; ; most *= 4) {
            ObjectSpsc.Copy front = bare.copy((int) Math.min(most, Integer.MAX_VALUE));
            int index = front.elements.indexOf(element);
            if (index >= 0) {
                return remove(front, IntStream.of(index));
            }
            if (front.elements.size() < most) {
                return false;
            }
        }
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter, "filter");
        ObjectSpsc.Copy all = bare.copy(Integer.MAX_VALUE);
        return remove(all, IntStream.range(0, all.elements.size()).filter(i -> filter.test(cast(all.elements.get(i)))));
    }

    boolean remove(ObjectSpsc.Copy copy, IntStream indices) {
        return copy.remove(indices.toArray());
    }

    @Override
    public Iterator<E> iterator() {
        ObjectSpsc.Copy all = bare.copy(Integer.MAX_VALUE);
        return new Iterator<>() {
            private int next;
            private int last = -1;

            @Override
            public boolean hasNext() {
                return next < all.elements.size();
            }

            @Override
            public E next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                last = next++;
                // The next element is chosen now, so that hasNext keeps its promise.
                while (hasNext() && !all.isPresent(next)) {
                    next++;
                }
                return cast(all.elements.get(last));
            }

            @Override
            public void remove() {
                requireRemovable(last >= 0);
                SpscBlockingQueue.this.remove(all, IntStream.of(last));
                last = -1;
            }
        };
    }
}
