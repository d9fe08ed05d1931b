package io.fenceline.message;

import static io.fenceline.internal.core.MessageCursor.NOT_YET;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.core.Checks;
import io.fenceline.internal.core.MessageCursor;
import io.fenceline.internal.core.MessageLayout;
import io.fenceline.internal.core.Role;
import io.fenceline.internal.endpoint.Waiter;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The sender. Every way of sending is a claim and a commit. */
final class Sending extends MessageEnd implements MessageSender {
    private final int longest;

    Sending(Handle handle, MessageCursor cursor) {
        super(handle, Role.SENDER, cursor);
        this.longest = MessageLayout.longest(ring.byteSize());
    }

    @Override
    public boolean offer(byte[] message) {
        return offer(message, 0, message.length);
    }

    @Override
    public boolean offer(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        return copy(bytes, offset, length, attempt(sendable(length)));
    }

    @Override
    public boolean offer(MemorySegment message) {
        return copy(message, attempt(sendable(message.byteSize())));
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
        copy(bytes, offset, length, room(length, Waiter.FOREVER));
    }

    @Override
    public void put(MemorySegment message) throws InterruptedException {
        copy(message, room(message.byteSize(), Waiter.FOREVER));
    }

    @Override
    public MemorySegment claim(int length) throws InterruptedException {
        return hold(room(length, Waiter.FOREVER), length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length) {
        long at = attempt(sendable(length));
        return at == NOT_YET ? null : hold(at, length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length, long timeout, TimeUnit unit) throws InterruptedException {
        long at = room(length, unit.toNanos(timeout));
        return at == NOT_YET ? null : hold(at, length);
    }

    @Override
    public void commit() {
        commitRecord(claimed());
    }

    @Override
    public void commit(int length) {
        Checks.requireRange("The length to commit", length, 0, claimed());
        commitRecord(length);
    }

    @Override
    public void abort() {
        claimed();
        inHand.set(NOTHING);
    }

    @Override
    long attempt(int length) {
        begin();
        long at = claimRoom(length);
        if (at < NOT_YET) {
            throw at == MessageCursor.DAMAGED
                    ? handle.mapping.damaged()
                    : new QueueClosedException("The receiver of " + handle.mapping.name + " is closed");
        }
        return at;
    }

    @Override
    IllegalStateException handsFull() {
        return new IllegalStateException("A claim is open: call commit() or abort() first");
    }

    private long room(long length, long timeoutNanos) throws InterruptedException {
        int checked = sendable(length);
        Waiter.checkInterrupt();
        long at = attempt(checked);
        return at != NOT_YET ? at : await(checked, timeoutNanos);
    }

    private int sendable(long length) {
        if (length < 0 || length > longest) {
            throw new IllegalArgumentException(
                    "A message in this queue must have from 0 to " + longest + " bytes, but this one has " + length);
        }
        return (int) length;
    }

    private MemorySegment hold(long at, int length) {
        inHand.set(length);
        return ring.asSlice(at, length);
    }

    private int claimed() {
        admit();
        long length = inHand.get();
        if (length == NOTHING) {
            throw new IllegalStateException("There is no claim to commit or abort");
        }
        return (int) length;
    }

    private boolean copy(byte[] bytes, int offset, int length, long at) {
        if (at != NOT_YET) {
            MemorySegment.copy(bytes, offset, ring, ValueLayout.JAVA_BYTE, at, length);
            commitRecord(length);
        }
        return at != NOT_YET;
    }

    private boolean copy(MemorySegment message, long at) {
        if (at != NOT_YET) {
            MemorySegment.copy(message, 0, ring, at, message.byteSize());
            commitRecord((int) message.byteSize());
        }
        return at != NOT_YET;
    }
}
