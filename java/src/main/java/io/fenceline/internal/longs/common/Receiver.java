package io.fenceline.internal.longs.common;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.LongReceiver;
import io.fenceline.internal.wait.Waiter;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** All of a receiver but its hot path, which is laid out as a {@link Sender}'s is. */
public abstract class Receiver extends Endpoint implements LongReceiver, Reader {
    protected Receiver() {}

    static Receiver of(Reader reader) {
        return reader instanceof Receiver own ? own : AnyReceiver.over(reader);
    }

    /** The bare queue's end. */
    Reader reader() {
        return this;
    }

    @Override
    protected final void release() {
        queue.bare.closeReader(reader());
    }

    /** A whole call, with every check. */
    protected final long pollSlowly() {
        admit();
        long value = pop();
        signalIf(value != EMPTY);
        return value;
    }

    @Override
    public final int poll(long[] into, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, into.length);
        admit();
        return receive(into, offset, length);
    }

    @Override
    public final long poll(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        long value = poll();
        return value != EMPTY ? value : awaitValue(nanos);
    }

    @Override
    public final long take() throws InterruptedException {
        Waiter.checkInterrupt();
        long value = poll();
        return value != EMPTY ? value : awaitValue(Waiter.FOREVER);
    }

    @Override
    public final int take(long[] into, int offset, int length) throws InterruptedException {
        Waiter.checkInterrupt();
        int count = poll(into, offset, length);
        if (count > 0) {
            return count;
        }
        if (length == 0) {
            return isFinished() ? -1 : 0;
        }
        long first = awaitValue(Waiter.FOREVER);
        if (first == EMPTY) {
            return -1;
        }
        into[offset] = first;
        try {
            return 1 + receive(into, offset + 1, length - 1);
        } catch (OutOfMemoryError tookNoMore) {
            return 1;
        }
    }

    @Override
    public final boolean isFinished() {
        boolean finished = queue.drained || (queue.senders.ended && queue.size() == 0);
        // Last, because an abort also makes the size 0.
        admit();
        return finished;
    }

    private int receive(long[] into, int offset, int length) {
        int count = pop(into, offset, length);
        signalIf(count > 0);
        return count;
    }

    private long awaitValue(long timeoutNanos) throws InterruptedException {
        long start = System.nanoTime();
        try {
            for (int attempt = 1; waiter.pause(attempt, start, timeoutNanos); attempt++) {
                // Read first: a queue found empty after the senders have ended stays empty.
                boolean ended = queue.senders.ended;
                long value = poll();
                if (value != EMPTY) {
                    return value;
                }
                if (ended) {
                    queue.drained = true;
                    return EMPTY;
                }
            }
            return EMPTY;
        } finally {
            waiter.finish(start);
        }
    }
}
