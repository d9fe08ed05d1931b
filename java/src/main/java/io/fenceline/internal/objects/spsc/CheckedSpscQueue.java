package io.fenceline.internal.objects.spsc;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A one-to-one queue that refuses a second thread in either role, before it can harm anything. A role may pass from thread
 * to thread, so only calls that overlap are misuse. Telling that costs an atomic step, hence only with assertions enabled.
 */
final class CheckedSpscQueue<E> extends SpscBlockingQueue<E> {
    private final Seat producer = new Seat("producer");
    private final Seat consumer = new Seat("consumer");

    private static final class Seat {
        private final AtomicReference<@Nullable Thread> holder = new AtomicReference<>();
        private final String role;
        private int depth;

        Seat(String role) {
            this.role = role;
        }

        void enter() {
            Thread other = holder.compareAndExchange(null, Thread.currentThread());
            if (other != null && other != Thread.currentThread()) {
                throw new WrongThreadException("This queue takes one " + role + " at a time, and " + other
                        + " is in a call. For many threads, use ObjectQueues.unboundedMpmc()");
            }
            depth++;
        }

        void leave() {
            if (--depth == 0) {
                holder.set(null);
            }
        }
    }

    CheckedSpscQueue(ObjectSpsc bare) {
        super(bare);
    }

    @Override
    public boolean offer(E element) {
        producer.enter();
        try {
            return super.offer(element);
        } finally {
            producer.leave();
        }
    }

    @Override
    boolean awaitRoom(E element, long timeoutNanos) throws InterruptedException {
        producer.enter();
        try {
            return super.awaitRoom(element, timeoutNanos);
        } finally {
            producer.leave();
        }
    }

    @Override
    public @Nullable E poll() {
        consumer.enter();
        try {
            return super.poll();
        } finally {
            consumer.leave();
        }
    }

    @Override
    protected @Nullable E awaitElement(long timeoutNanos) throws InterruptedException {
        consumer.enter();
        try {
            return super.awaitElement(timeoutNanos);
        } finally {
            consumer.leave();
        }
    }

    @Override
    protected int drain(Consumer<Object> target, int most) {
        consumer.enter();
        try {
            return super.drain(target, most);
        } finally {
            consumer.leave();
        }
    }

    @Override
    boolean remove(ObjectSpsc.Copy copy, IntStream indices) {
        consumer.enter();
        try {
            return super.remove(copy, indices);
        } finally {
            consumer.leave();
        }
    }
}
