package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageCursor.DAMAGED;
import static io.fenceline.internal.message.ring.MessageCursor.END;
import static io.fenceline.internal.message.ring.MessageCursor.NOT_YET;

import io.fenceline.internal.base.Checks;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageReceiver;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.Reference;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A receiver. A message is released as soon as it has been read, so a successor repeats one at most. */
public final class RingReceiver extends MessageEndpoint implements MessageReceiver {
    @SuppressWarnings("unused")
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final MessageCursor.Receiving cursor;
    private final MemorySegment readOnly;

    public RingReceiver(MessageLifeCycle life, int role, MessageCursor.Receiving cursor) {
        super(life, role, cursor);
        this.cursor = cursor;
        this.readOnly = ring.asReadOnly();
    }

    @Override
    public byte @Nullable [] poll() {
        return copy(attempt(0));
    }

    @Override
    public byte @Nullable [] poll(long timeout, TimeUnit unit) throws InterruptedException {
        return copy(first(unit.toNanos(timeout)));
    }

    @Override
    public byte @Nullable [] take() throws InterruptedException {
        return copy(first(Waiter.FOREVER));
    }

    @Override
    public int poll(MessageHandler handler, int most) {
        requireSensible(handler, most);
        return deliver(attempt(0), handler, most);
    }

    @Override
    public int poll(MessageHandler handler, int most, long timeout, TimeUnit unit) throws InterruptedException {
        requireSensible(handler, most);
        long record = first(unit.toNanos(timeout));
        return record == END ? -1 : deliver(record, handler, most);
    }

    @Override
    public int take(MessageHandler handler, int most) throws InterruptedException {
        return poll(handler, most, Waiter.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean isFinished() {
        return attempt(0) == END;
    }

    @Override
    long attempt(int unused) {
        begin();
        long record = peekRecord();
        // Rings found empty after the stream has ended stay empty.
        if (record == NOT_YET && life.mapping.queue.hasEnded()) {
            record = peekRecord();
            record = record == NOT_YET ? END : record;
        }
        if (record == DAMAGED) {
            throw life.mapping.damaged();
        }
        return record;
    }

    @Override
    IllegalStateException handsFull() {
        return new IllegalStateException("A handler cannot use its own receiver, except to close it");
    }

    /** A handler that closes the receiver has had its message. */
    @Override
    protected void release() {
        releaseInHand();
        super.release();
    }

    private static void requireSensible(MessageHandler handler, int most) {
        Objects.requireNonNull(handler, "handler");
        Checks.requireRange("most", most, 1, Integer.MAX_VALUE);
    }

    private long first(long timeoutNanos) throws InterruptedException {
        Waiter.checkInterrupt();
        long record = attempt(0);
        return record != NOT_YET ? record : await(0, timeoutNanos);
    }

    private byte @Nullable [] copy(long record) {
        if (record < 0) {
            return null;
        }
        byte[] message = new byte[MessageCursor.lengthOf(record)];
        MemorySegment.copy(ring, ValueLayout.JAVA_BYTE, MessageCursor.offsetOf(record), message, 0, message.length);
        releaseRecord();
        return message;
    }

    /** Damage, or a close, ends the batch quietly; the next call reports it. */
    private int deliver(long first, MessageHandler handler, int most) {
        int count = 0;
        for (long record = first; record >= 0; record = ++count < most && isAdmitted() ? peekRecord() : NOT_YET) {
            int length = MessageCursor.lengthOf(record);
            inHand = length;
            try {
                handler.onMessage(readOnly, MessageCursor.offsetOf(record), length);
            } finally {
                releaseInHand();
            }
        }
        return count;
    }

    private void releaseInHand() {
        if (inHand != NOTHING) {
            releaseRecord();
        }
    }

    // The cursor's calls, during which the cleaner must not unmap the queue.

    private long peekRecord() {
        try {
            return cursor.peek();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void releaseRecord() {
        inHand = NOTHING;
        try {
            afterPublishing(cursor.release());
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
