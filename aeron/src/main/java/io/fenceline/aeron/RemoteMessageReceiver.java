package io.fenceline.aeron;

import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageReceiver;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A message is read in the backlog, once all the frames that it spans have come. */
final class RemoteMessageReceiver implements MessageReceiver {
    // In place of a length.
    private static final int NOT_YET = -1;
    private static final int ENDED = -2;

    private final ReceivingLink link;
    private final Backlog backlog;
    private final MemorySegment readOnly;
    private boolean inHandler;

    RemoteMessageReceiver(ReceivingLink link) {
        this.link = link;
        this.backlog = link.backlog;
        this.readOnly = backlog.segment.asReadOnly();
    }

    @Override
    public byte @Nullable [] poll() {
        return copy(next());
    }

    @Override
    public byte @Nullable [] poll(long timeout, TimeUnit unit) throws InterruptedException {
        return copy(awaitNext(unit.toNanos(timeout)));
    }

    @Override
    public byte @Nullable [] take() throws InterruptedException {
        return copy(awaitNext(Link.FOREVER));
    }

    @Override
    public int poll(MessageHandler handler, int most) {
        requireSensible(handler, most);
        return deliver(next(), handler, most);
    }

    @Override
    public int poll(MessageHandler handler, int most, long timeout, TimeUnit unit) throws InterruptedException {
        requireSensible(handler, most);
        int length = awaitNext(unit.toNanos(timeout));
        return length == ENDED ? -1 : deliver(length, handler, most);
    }

    @Override
    public int take(MessageHandler handler, int most) throws InterruptedException {
        return poll(handler, most, Link.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean isFinished() {
        return next() == ENDED;
    }

    @Override
    public void detach() {
        if (inHandler) {
            link.doorbell.admit();
            requireNoHandler();
        }
        link.doorbell.detach();
    }

    @Override
    public void leave() {
        throw new UnsupportedOperationException(
                "A remote stream has one receiver in its life, so that one cannot leave");
    }

    @Override
    public void close() {
        link.close();
    }

    /** The length of the message at the head. */
    private int next() {
        link.doorbell.admit();
        requireNoHandler();
        int count = link.available(Long.BYTES);
        if (count <= 0) {
            return count == 0 ? NOT_YET : ENDED;
        }
        long length = backlog.bytes.getLong(backlog.head, Frames.ORDER);
        if (length < 0 || length > Frames.LONGEST_MESSAGE) {
            throw link.broken("a message in it has the impossible length " + length, null);
        }
        return link.available(Frames.recordBytes((int) length)) > 0 ? (int) length : NOT_YET;
    }

    /** The same among the bytes that have been fetched, so that a batch ends quietly before any failure. */
    private int nextInSight() {
        int count = link.inSight();
        long length =
                count < Long.BYTES || link.isGivenUp() ? NOT_YET : backlog.bytes.getLong(backlog.head, Frames.ORDER);
        return length >= 0 && length <= Frames.LONGEST_MESSAGE && Frames.recordBytes((int) length) <= count
                ? (int) length
                : NOT_YET;
    }

    private int awaitNext(long nanos) throws InterruptedException {
        Link.checkInterrupt();
        int length = next();
        return length == NOT_YET && link.await(this, receiver -> receiver.next() != NOT_YET, nanos) ? next() : length;
    }

    private byte @Nullable [] copy(int length) {
        if (length < 0) {
            return null;
        }
        byte[] message = new byte[length];
        backlog.bytes.getBytes(backlog.head + Long.BYTES, message);
        link.consume(Frames.recordBytes(length));
        return message;
    }

    private int deliver(int first, MessageHandler handler, int most) {
        int count = 0;
        for (int length = first; length >= 0; length = ++count < most ? nextInSight() : NOT_YET) {
            inHandler = true;
            try {
                handler.onMessage(readOnly, backlog.head + (long) Long.BYTES, length);
            } finally {
                inHandler = false;
                link.consume(Frames.recordBytes(length));
            }
        }
        return count;
    }

    private static void requireSensible(MessageHandler handler, int most) {
        Objects.requireNonNull(handler, "handler");
        if (most < 1) {
            throw new IllegalArgumentException("most must be at least 1, but is " + most);
        }
    }

    private void requireNoHandler() {
        if (inHandler) {
            throw new IllegalStateException("A handler cannot use its own receiver, except to close it");
        }
    }
}
