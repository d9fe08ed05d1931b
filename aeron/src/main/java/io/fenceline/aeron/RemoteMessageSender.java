package io.fenceline.aeron;

import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Every way of sending is a claim at the backlog's tail, and a commit. */
final class RemoteMessageSender implements MessageSender {
    private static final int NO_ROOM = -1;

    /** No thread has this id. */
    private static final long NOBODY = 0;

    private final SendingLink link;
    private final Backlog backlog;

    /** The id of the thread with an open claim. One that another thread is admitted after has died, and its claim is dropped. */
    private long claimant = NOBODY;

    private int claimedLength;

    RemoteMessageSender(SendingLink link) {
        this.link = link;
        this.backlog = link.backlog;
    }

    @Override
    public boolean offer(byte[] message) {
        return offer(message, 0, message.length);
    }

    @Override
    public boolean offer(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        return copy(bytes, offset, length, room(length));
    }

    @Override
    public boolean offer(MemorySegment message) {
        return copy(message, room(message.byteSize()));
    }

    @Override
    public boolean offer(byte[] message, long timeout, TimeUnit unit) throws InterruptedException {
        return copy(message, 0, message.length, room(message.length, unit.toNanos(timeout)));
    }

    @Override
    public boolean offer(MemorySegment message, long timeout, TimeUnit unit) throws InterruptedException {
        return copy(message, room(message.byteSize(), unit.toNanos(timeout)));
    }

    @Override
    public void put(byte[] message) throws InterruptedException {
        put(message, 0, message.length);
    }

    @Override
    public void put(byte[] bytes, int offset, int length) throws InterruptedException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        copy(bytes, offset, length, room(length, Link.FOREVER));
    }

    @Override
    public void put(MemorySegment message) throws InterruptedException {
        copy(message, room(message.byteSize(), Link.FOREVER));
    }

    @Override
    public MemorySegment claim(int length) throws InterruptedException {
        return ring().asSlice(claimOffset(length), length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length) {
        return sliceAt(tryClaimOffset(length), length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length, long timeout, TimeUnit unit) throws InterruptedException {
        return sliceAt(tryClaimOffset(length, timeout, unit), length);
    }

    @Override
    public MemorySegment ring() {
        return backlog.segment;
    }

    @Override
    public long claimOffset(int length) throws InterruptedException {
        return hold(room(length, Link.FOREVER), length);
    }

    @Override
    public long tryClaimOffset(int length) {
        return hold(room(length), length);
    }

    @Override
    public long tryClaimOffset(int length, long timeout, TimeUnit unit) throws InterruptedException {
        return hold(room(length, unit.toNanos(timeout)), length);
    }

    @Override
    public void commit() {
        commit(claimedLength);
    }

    @Override
    public void commit(int length) {
        link.admit();
        requireClaim();
        if (length < 0 || length > claimedLength) {
            throw new IllegalArgumentException(
                    "The length to commit must be from 0 to " + claimedLength + ", but is " + length);
        }
        claimant = NOBODY;
        publish(length);
    }

    @Override
    public void abort() {
        link.doorbell.admit();
        requireClaim();
        claimant = NOBODY;
    }

    @Override
    public void detach() {
        requireNoClaim();
        link.doorbell.detach();
    }

    @Override
    public void leave() {
        throw new UnsupportedOperationException("A remote stream has one sender in its life, so that one cannot leave");
    }

    @Override
    public void close() {
        link.close();
    }

    /** The payload's offset. */
    private int room(long length) {
        if (length < 0 || length > Frames.LONGEST_MESSAGE) {
            throw new IllegalArgumentException("A remote message must have from 0 to " + Frames.LONGEST_MESSAGE
                    + " bytes, but this one has " + length);
        }
        link.admit();
        requireNoClaim();
        return link.room() > 0 ? backlog.tail.getPlain() + Long.BYTES : NO_ROOM;
    }

    private int room(long length, long nanos) throws InterruptedException {
        Link.checkInterrupt();
        int at = room(length);
        return at == NO_ROOM && link.await(link, SendingLink::hasRoom, nanos) ? room(length) : at;
    }

    private int hold(int at, int length) {
        if (at != NO_ROOM) {
            claimant = Thread.currentThread().threadId();
            claimedLength = length;
        }
        return at;
    }

    private @Nullable MemorySegment sliceAt(long at, int length) {
        return at == NO_ROOM ? null : ring().asSlice(at, length);
    }

    private boolean copy(byte[] bytes, int offset, int length, int at) {
        if (at != NO_ROOM) {
            backlog.bytes.putBytes(at, bytes, offset, length);
            publish(length);
        }
        return at != NO_ROOM;
    }

    private boolean copy(MemorySegment message, int at) {
        if (at != NO_ROOM) {
            MemorySegment.copy(message, 0, ring(), at, message.byteSize());
            publish((int) message.byteSize());
        }
        return at != NO_ROOM;
    }

    private void publish(int length) {
        backlog.bytes.putLong(backlog.tail.getPlain(), length, Frames.ORDER);
        link.publish(Frames.recordBytes(length), false);
    }

    private void requireClaim() {
        if (claimant != Thread.currentThread().threadId()) {
            throw new IllegalStateException("There is no claim to commit or abort");
        }
    }

    private void requireNoClaim() {
        if (claimant == Thread.currentThread().threadId()) {
            throw new IllegalStateException("A claim is open: call commit() or abort() first");
        }
    }
}
