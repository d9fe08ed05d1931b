package io.fenceline.internal.objects.mpmc;

import io.fenceline.internal.objects.ObjectQueue;
import io.fenceline.internal.wait.SharedWait;
import io.fenceline.internal.wait.Waiter;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An {@link ObjectMpmc} as a {@link java.util.concurrent.BlockingQueue}. */
public final class MpmcBlockingQueue<E> extends ObjectQueue<E> {
    static {
        rehearse(new MpmcBlockingQueue<>(new ObjectMpmc()));
    }

    private final ObjectMpmc list;
    private final SharedWait consumers = waitForElements();

    public MpmcBlockingQueue(ObjectMpmc list) {
        this.list = list;
    }

    @Override
    public boolean offer(E element) {
        requireElement(element);
        list.push(element);
        consumers.wakeOne();
        return true;
    }

    @Override
    public boolean offer(E element, long timeout, TimeUnit unit) throws InterruptedException {
        Objects.requireNonNull(unit, "unit");
        put(element);
        return true;
    }

    @Override
    public void put(E element) throws InterruptedException {
        Waiter.checkInterrupt();
        offer(element);
    }

    @Override
    public @Nullable E poll() {
        return castOrNull(list.pop());
    }

    @Override
    protected @Nullable E awaitElement(long timeoutNanos) throws InterruptedException {
        return castOrNull(consumers.await(this, timeoutNanos));
    }

    @Override
    public @Nullable E peek() {
        return castOrNull(list.peek());
    }

    @Override
    protected int drain(Consumer<Object> target, int most) {
        int drained = 0;
        MpmcWalk walk = list.walkPresent();
        try {
            for (Object element; drained < most && (element = walk.next()) != null; ) {
                if (walk.handOver(element, target)) {
                    drained++;
                }
            }
            return drained;
        } catch (Throwable refused) {
            // The element is back, and a consumer may have gone to sleep while it was away.
            consumers.wakeOne();
            throw refused;
        }
    }

    @Override
    public int size() {
        return (int) Math.min(list.size(), Integer.MAX_VALUE);
    }

    @Override
    public boolean isEmpty() {
        return list.peek() == null;
    }

    @Override
    public int remainingCapacity() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean remove(@Nullable Object wanted) {
        MpmcWalk walk = list.walk();
        for (Object element; wanted != null && (element = walk.next()) != null; ) {
            if (wanted.equals(element) && walk.take(element)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public boolean removeIf(Predicate<? super E> filter) {
        Objects.requireNonNull(filter, "filter");
        boolean removed = false;
        MpmcWalk walk = list.walkPresent();
        for (Object element; (element = walk.next()) != null; ) {
            removed |= filter.test(cast(element)) && walk.take(element);
        }
        return removed;
    }

    @Override
    public Iterator<E> iterator() {
        MpmcWalk walk = list.walkPresent();
        return new Iterator<>() {
            // Read ahead, so that next can keep the promise of hasNext.
            private @Nullable Object upcoming = walk.next();

            private @Nullable Object last;
            private MpmcWalk atLast = walk;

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
                last = element;
                atLast = walk.mark();
                upcoming = walk.next();
                return cast(element);
            }

            @Override
            public void remove() {
                requireRemovable(last != null);
                atLast.take(Objects.requireNonNull(last));
                last = null;
            }
        };
    }
}
