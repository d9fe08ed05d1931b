package io.fenceline.aeron;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** Each value is 8 bytes of the stream. */
final class RemoteLongReceiver implements LongReceiver {
    private final ReceivingLink link;
    private final Backlog backlog;

    RemoteLongReceiver(ReceivingLink link) {
        this.link = link;
        this.backlog = link.backlog;
    }

    @Override
    public long poll() {
        if (available() <= 0) {
            return LongQueue.EMPTY;
        }
        long value = backlog.bytes.getLong(backlog.head, Frames.ORDER);
        link.consume(Long.BYTES);
        return value;
    }

    @Override
    public int poll(long[] into, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, into.length);
        int count = Math.clamp(available() / Long.BYTES, 0, length);
        for (int i = 0; i < count; i++) {
            into[offset + i] = backlog.bytes.getLong(backlog.head + i * Long.BYTES, Frames.ORDER);
        }
        link.consume(count * Long.BYTES);
        return count;
    }

    @Override
    public long poll(long timeout, TimeUnit unit) throws InterruptedException {
        return awaitValue(unit.toNanos(timeout)) ? poll() : LongQueue.EMPTY;
    }

    @Override
    public long take() throws InterruptedException {
        return poll(Link.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public int take(long[] into, int offset, int length) throws InterruptedException {
        Objects.checkFromIndexSize(offset, length, into.length);
        awaitValue(length == 0 ? 0 : Link.FOREVER);
        return isFinished() ? -1 : poll(into, offset, length);
    }

    @Override
    public boolean isFinished() {
        return available() == ReceivingLink.ENDED;
    }

    private int available() {
        link.doorbell.admit();
        return link.available(Long.BYTES);
    }

    /** Or the end. */
    private boolean awaitValue(long nanos) throws InterruptedException {
        Link.checkInterrupt();
        return available() != 0 || link.await(this, receiver -> receiver.available() != 0, nanos);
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
