package io.fenceline.internal.endpoint;

import io.fenceline.LongSender;
import io.fenceline.internal.core.Writer;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** All of a sender but its hottest method, which is in {@link Senders}. */
abstract class Sender extends Endpoint implements LongSender {
    private final Writer writer;
    private final EventCount receiverEvents;
    private final int mostThatFit;

    Sender(EndpointQueue queue, Writer writer) {
        super(queue, queue.senders);
        this.writer = writer;
        this.receiverEvents = queue.receivers.events;
        this.mostThatFit = queue.spec.isBounded() ? queue.spec.capacity() : Integer.MAX_VALUE;
    }

    @Override
    protected final void release() {
        queue.core.closeWriter(writer);
    }

    final void beforePush(long value) {
        admit();
        Sendable.require(value);
    }

    final boolean afterPush(boolean pushed) {
        receiverEvents.signalIf(pushed);
        return pushed;
    }

    @Override
    public final int offer(long[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        admit();
        int offered = Math.min(length, mostThatFit);
        Sendable.require(values, offset, offered);
        return push(values, offset, offered);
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
        int done = push(values, offset, length);
        while (done < length) {
            put(values[offset + done]);
            done++;
            done += push(values, offset + done, length - done);
        }
    }

    private int push(long[] values, int offset, int length) {
        int sent = writer.push(values, offset, length);
        afterPush(sent > 0);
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
