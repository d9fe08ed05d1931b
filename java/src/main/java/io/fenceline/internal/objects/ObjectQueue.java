package io.fenceline.internal.objects;

import io.fenceline.internal.wait.SharedWait;
import io.fenceline.internal.wait.Waiter;
import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the queues of objects share: the parts of {@link BlockingQueue} that follow from the rest. */
public abstract class ObjectQueue<E> extends AbstractQueue<E> implements BlockingQueue<E> {
    /** Made in advance, because clearing must work on a full heap. */
    private static final Consumer<Object> DROP = new Consumer<>() {
        @Override
        public void accept(Object element) {}
    };

    /** Waits for an element after a poll has failed. Null once the timeout has passed. */
    protected abstract @Nullable E awaitElement(long timeoutNanos) throws InterruptedException;

    /** Passes on at most so many of the elements that are here now. One that the target throws on must stay first. */
    protected abstract int drain(Consumer<Object> target, int most);

    /** Runs a small queue's calls once. A call site allocates when it first runs, and emptying a full heap must not. */
    protected static void rehearse(BlockingQueue<Object> queue) {
        queue.add(queue);
        queue.add(queue);
        queue.remove();
        queue.clear();
    }

    /** Where consumers wait, if there may be several. */
    protected final SharedWait waitForElements() {
        return new SharedWait(
                new SharedWait.Attempt() {
                    @Override
                    public @Nullable Object make(Object unused) {
                        return poll();
                    }

                    @Override
                    public boolean getAsBoolean() {
                        return !isEmpty();
                    }
                },
                false);
    }

    protected static void requireElement(Object element) {
        Objects.requireNonNull(element, "A queue cannot hold null");
    }

    protected static void requireRemovable(boolean removable) {
        if (!removable) {
            throw new IllegalStateException("An iterator's remove() must follow a next()");
        }
    }

    @SuppressWarnings("unchecked") // Only offer puts elements in.
    protected final E cast(Object element) {
        return (E) element;
    }

    protected final @Nullable E castOrNull(@Nullable Object element) {
        return element == null ? null : cast(element);
    }

    @Override
    public final E take() throws InterruptedException {
        Waiter.checkInterrupt();
        E element = poll();
        return element != null ? element : Objects.requireNonNull(awaitElement(Waiter.FOREVER));
    }

    @Override
    public final @Nullable E poll(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        E element = poll();
        return element != null || nanos <= 0 ? element : awaitElement(nanos);
    }

    @Override
    public final int drainTo(Collection<? super E> target) {
        return drainTo(target, Integer.MAX_VALUE);
    }

    @Override
    public final int drainTo(Collection<? super E> target, int most) {
        if (Objects.requireNonNull(target, "target") == this) {
            throw new IllegalArgumentException("A queue cannot be drained into itself");
        }
        return drain(element -> target.add(cast(element)), most);
    }

    @Override
    public final void clear() {
        try {
            drain(DROP, Integer.MAX_VALUE);
        } catch (OutOfMemoryError noRoomForAWalk) {
            while (poll() != null) {}
        }
    }

    @Override
    public final boolean removeAll(Collection<?> others) {
        return removeIf(others::contains);
    }

    @Override
    public final boolean retainAll(Collection<?> others) {
        return removeIf(Predicate.not(others::contains));
    }

    /** Not sized, because the size may change under it. */
    @Override
    public final Spliterator<E> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.NONNULL | Spliterator.CONCURRENT);
    }
}
