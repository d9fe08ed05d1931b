package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageCursor.NOT_YET;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.base.Checks;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A sender. Every way of sending is a claim and a commit. */
public final class RingSender extends MessageEndpoint implements MessageSender {
    @SuppressWarnings("unused")
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final MessageCursor.Sending cursor;
    private final int longest;

    public RingSender(MessageLifeCycle life, int role, MessageCursor.Sending cursor) {
        super(life, role, cursor);
        this.cursor = cursor;
        this.longest = life.layout.longest();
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
        return ring.asSlice(claimOffset(length), length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length) {
        long at = tryClaimOffset(length);
        return at == NOT_YET ? null : ring.asSlice(at, length);
    }

    @Override
    public @Nullable MemorySegment tryClaim(int length, long timeout, TimeUnit unit) throws InterruptedException {
        long at = tryClaimOffset(length, timeout, unit);
        return at == NOT_YET ? null : ring.asSlice(at, length);
    }

    @Override
    public MemorySegment ring() {
        return ring;
    }

    @Override
    public long claimOffset(int length) throws InterruptedException {
        return hold(room(length, Waiter.FOREVER), length);
    }

    @Override
    public long tryClaimOffset(int length) {
        return hold(attempt(sendable(length)), length);
    }

    @Override
    public long tryClaimOffset(int length, long timeout, TimeUnit unit) throws InterruptedException {
        return hold(room(length, unit.toNanos(timeout)), length);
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
        inHand = NOTHING;
    }

    @Override
    long attempt(int length) {
        begin();
        long at = claimRoom(length);
        if (at < NOT_YET) {
            throw at == MessageCursor.DAMAGED
                    ? life.mapping.damaged()
                    : new QueueClosedException("The receiver of " + life.mapping.name + " is closed");
        }
        return at;
    }

    @Override
    IllegalStateException handsFull() {
        return new IllegalStateException("A claim is open: call commit() or abort() first");
    }

    // The cursor's calls, during which the cleaner must not unmap the queue.

    private long claimRoom(int length) {
        try {
            return cursor.claim(length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void commitRecord(int length) {
        // First, so that a caller who catches a stack overflow cannot publish twice, which C does not check.
        inHand = NOTHING;
        try {
            afterPublishing(cursor.commit(length));
        } finally {
            Reference.reachabilityFence(this);
        }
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

    private long hold(long at, int length) {
        if (at != NOT_YET) {
            inHand = length;
        }
        return at;
    }

    private int claimed() {
        admit();
        int length = inHand;
        if (length == NOTHING) {
            throw new IllegalStateException("There is no claim to commit or abort");
        }
        return length;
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
