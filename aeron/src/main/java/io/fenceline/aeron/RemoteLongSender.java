package io.fenceline.aeron;

import io.fenceline.LongQueue;
import io.fenceline.LongSender;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Each value is 8 bytes of the stream. */
final class RemoteLongSender implements LongSender {
    private final SendingLink link;
    private final Backlog backlog;

    RemoteLongSender(SendingLink link) {
        this.link = link;
        this.backlog = link.backlog;
    }

    @Override
    public boolean offer(long value) {
        link.admit();
        requireSendable(value);
        if (link.room() <= 0) {
            return false;
        }
        backlog.bytes.putLong(backlog.tail.getPlain(), value, Frames.ORDER);
        link.publish(Long.BYTES, false);
        return true;
    }

    @Override
    public int offer(long[] values, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, values.length);
        link.admit();
        int offered = Math.min(length, Frames.WINDOW / Long.BYTES);
        requireSendable(values, offset, offered);
        return send(values, offset, offered);
    }

    @Override
    public boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Link.checkInterrupt();
        return offer(value) || (awaitRoom(nanos) && offer(value));
    }

    @Override
    public void put(long value) throws InterruptedException {
        offer(value, Link.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public void put(long[] values, int offset, int length) throws InterruptedException {
        Objects.checkFromIndexSize(offset, length, values.length);
        Link.checkInterrupt();
        link.admit();
        requireSendable(values, offset, length);
        for (int done = send(values, offset, length);
                done < length;
                done += send(values, offset + done, length - done)) {
            awaitRoom(Link.FOREVER);
        }
    }

    private int send(long[] values, int offset, int length) {
        int done = 0;
        for (int run;
                done < length && (run = Math.min(length - done, Math.ceilDiv(link.room(), Long.BYTES))) > 0;
                done += run) {
            int tail = backlog.tail.getPlain();
            for (int i = 0; i < run; i++) {
                backlog.bytes.putLong(tail + i * Long.BYTES, values[offset + done + i], Frames.ORDER);
            }
            link.publish(run * Long.BYTES, true);
        }
        return done;
    }

    private boolean awaitRoom(long nanos) throws InterruptedException {
        return link.await(link, SendingLink::hasRoom, nanos);
    }

    private static void requireSendable(long value) {
        if (value == LongQueue.EMPTY) {
            throw new IllegalArgumentException("LongQueue.EMPTY (Long.MIN_VALUE) cannot be sent");
        }
    }

    private static void requireSendable(long[] values, int offset, int length) {
        for (int i = 0; i < length; i++) {
            requireSendable(values[offset + i]);
        }
    }

    @Override
    public void detach() {
        link.doorbell.detach();
    }

    @Override
    public void close() {
        link.close();
    }
}
