package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageCursor.DAMAGED;
import static io.fenceline.internal.message.ring.MessageCursor.END;
import static io.fenceline.internal.message.ring.MessageCursor.NOT_YET;
import static io.fenceline.internal.message.ring.MessageCursor.OVERTAKEN;

import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.wait.Waiter;
import io.fenceline.message.MessageObserver;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.ref.Reference;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An observer. It copies a message first, and only then finds out whether the copy is whole. */
public final class RingObserver extends MessageEndpoint implements MessageObserver {
    /** One that is overtaken this often in one attempt, beyond once in each lane, reports that it has nothing. */
    private static final int MOST_JUMPS = 16;

    // As an attempt's argument.
    private static final int LOOK = 0;
    private static final int COPY = 1;

    @SuppressWarnings("unused")
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final MessageCursor.Observing cursor;
    private final int mostTries;

    /** What the last attempt of a wait has copied. */
    private byte @Nullable [] copied;

    private volatile long lost;

    public RingObserver(MessageLifeCycle life, MessageCursor.Observing cursor) {
        super(life, MessageCursor.OBSERVER, cursor);
        this.cursor = cursor;
        this.mostTries = life.layout.lanes() + MOST_JUMPS;
    }

    @Override
    public byte @Nullable [] poll() {
        begin();
        try {
            // The usual case stores no reference in this object, which the collector's barrier would make dear.
            long record = cursor.peek();
            byte[] message = record >= 0 ? copy(record) : null;
            if (message != null || record == NOT_YET) {
                return message;
            }
        } finally {
            Reference.reachabilityFence(this);
        }
        noteLosses();
        attempt(COPY);
        return handOver();
    }

    @Override
    public byte @Nullable [] poll(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        byte[] message = poll();
        if (message == null && attempt(COPY) == NOT_YET) {
            await(COPY, nanos);
        }
        return message != null ? message : handOver();
    }

    @Override
    public byte @Nullable [] take() throws InterruptedException {
        return poll(Waiter.FOREVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean isFinished() {
        return attempt(LOOK) == END;
    }

    @Override
    public long lost() {
        return lost;
    }

    @Override
    long attempt(int what) {
        begin();
        try {
            for (int tries = 0; tries < mostTries; tries++) {
                // Rings found empty after the stream has ended stay empty.
                boolean ended = life.mapping.queue.hasEnded();
                long record = cursor.peek();
                if (record == DAMAGED) {
                    throw life.mapping.damaged();
                } else if (record == NOT_YET) {
                    return ended ? END : NOT_YET;
                } else if (record != OVERTAKEN && (what == LOOK || (copied = copy(record)) != null)) {
                    return record;
                }
                noteLosses();
            }
            return NOT_YET;
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    /** Null if the sender has overtaken it. */
    private byte @Nullable [] copy(long record) {
        byte[] message = new byte[MessageCursor.lengthOf(record)];
        MemorySegment.copy(ring, ValueLayout.JAVA_BYTE, MessageCursor.offsetOf(record), message, 0, message.length);
        int status = cursor.confirm();
        if (status == DAMAGED) {
            throw life.mapping.damaged();
        }
        return status == OVERTAKEN ? null : message;
    }

    private void noteLosses() {
        lost = cursor.lost();
    }

    private byte @Nullable [] handOver() {
        byte[] message = copied;
        copied = null;
        return message;
    }

    @Override
    IllegalStateException handsFull() {
        throw new AssertionError("An observer has nothing in hand between its calls");
    }
}
