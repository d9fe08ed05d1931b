package io.fenceline.internal.longs.common;

import io.fenceline.LongSender;
import io.fenceline.internal.life.Refusals;
import io.fenceline.internal.wait.Waiter;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * All of a sender but its hot path. A writer whose push costs a few nanoseconds is itself a final subclass, so that one
 * object holds all that {@code offer} reads, and the JIT has a profile of that class alone. Such an {@code offer} does the
 * usual case itself, and has one way out for all others.
 */
public abstract class Sender extends Endpoint implements LongSender, Writer {
    protected Sender() {}

    static Sender of(Writer writer) {
        return writer instanceof Sender own ? own : AnySender.over(writer);
    }

    /** The bare queue's end. */
    Writer writer() {
        return this;
    }

    @Override
    protected final void release() {
        queue.bare.closeWriter(writer());
    }

    @Override
    protected final void requireOtherSide() {
        if (queue.receivers.ended) {
            throw Refusals.receiversClosed();
        }
    }

    /** A whole call, with every check. */
    protected final boolean offerSlowly(long value) {
        admit();
        Sendable.require(value);
        boolean pushed = push(value);
        signalIf(pushed);
        return pushed;
    }

    @Override
    public final int offer(long[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        admit();
        int offered = queue.spec.isBounded() ? Math.min(length, queue.spec.capacity()) : length;
        Sendable.require(values, offset, offered);
        return send(values, offset, offered);
    }

    @Override
    public final boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        return offer(value) || awaitRoom(value, nanos);
    }

    @Override
    public final void put(long value) throws InterruptedException {
        Waiter.checkInterrupt();
        if (!offer(value)) {
            awaitRoom(value, Waiter.FOREVER);
        }
    }

    @Override
    public final void put(long[] values, int offset, int length) throws InterruptedException {
        Objects.checkFromIndexSize(offset, length, values.length);
        Waiter.checkInterrupt();
        admit();
        Sendable.require(values, offset, length);
        int done = send(values, offset, length);
        while (done < length) {
            put(values[offset + done]);
            done++;
            done += send(values, offset + done, length - done);
        }
    }

    private int send(long[] values, int offset, int length) {
        int sent = push(values, offset, length);
        signalIf(sent > 0);
        return sent;
    }

    private boolean awaitRoom(long value, long timeoutNanos) throws InterruptedException {
        long start = System.nanoTime();
        try {
            for (int attempt = 1; waiter.pause(attempt, start, timeoutNanos); attempt++) {
                if (offer(value)) {
                    return true;
                }
            }
            return false;
        } finally {
            waiter.finish(start);
        }
    }
}
