package io.fenceline.internal.longs.ring;

import static io.fenceline.LongQueue.EMPTY;
import static io.fenceline.internal.longs.ring.Ring.PADDING;
import static io.fenceline.internal.longs.ring.Ring.SLOT;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Sendable;
import io.fenceline.internal.longs.common.Sender;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sending end of a FastForward ring, or of a chain of them. See {@link Ring}. */
@SuppressWarnings("unused")
public final class RingWriter extends RingWriterFields implements LookAhead.End {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final int capacity;
    private final int slotCount;
    private final LookAhead lookAhead;

    /** Where to go on when the ring is full; it gives null if there is nowhere. Null for a lone ring. */
    private final @Nullable Supplier<long @Nullable []> nextBuffer;

    RingWriter(long[] slots, int capacity, long firstCount, @Nullable Supplier<long @Nullable []> nextBuffer) {
        this.slots = slots;
        this.capacity = capacity;
        this.slotCount = LookAhead.slotCount(capacity);
        this.lookAhead = new LookAhead(capacity);
        this.nextBuffer = nextBuffer;
        this.place = opened = Ring.placeAt(firstCount, slotCount);
    }

    /**
     * Its shape keeps the JIT from spilling a caller's loop to the stack, where those stores would queue up behind the slot's.
     * It holds few values at once, its one way out comes back before the store, and a full ring needs no call. A slow
     * path that does the whole call spills more.
     */
    @Override
    public boolean offer(long value) {
        if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()
                || (int) place >= limit
                || value == EMPTY) {
            // The index is spelled out for the reason given at PERMIT.
            if (value != EMPTY
                    && nextBuffer == null
                    && (long) PERMIT.getOpaque(this) == Thread.currentThread().threadId()
                    && (long) SLOT.getOpaque(slots, PADDING + (((int) place - PADDING - capacity) & (slotCount - 1)))
                            != 0) {
                return false;
            }
            if (!prepare(value)) {
                return false;
            }
        }
        // The value's payload must be visible before its slot is. Pairs with the acquire loads of the receiver.
        SLOT.setRelease(slots, (int) place, value ^ EMPTY);
        place++;
        if ((long) PERMIT.getOpaque(this) <= NONE) {
            answer();
        }
        return true;
    }

    /** Makes every check, and returns whether there is a window to write in. */
    private boolean prepare(long value) {
        admit();
        Sendable.require(value);
        return (int) place < limit || openWindow(true);
    }

    @Override
    public boolean push(long value) {
        return pushInWindow(value) || (openWindow(true) && pushInWindow(value));
    }

    /** A push that does nothing but the usual case. False says only that the window is used up. */
    public boolean pushInWindow(long value) {
        long at = place;
        if ((int) at >= limit) {
            return false;
        }
        // Pairs as the store in offer does.
        SLOT.setRelease(slots, (int) at, value ^ EMPTY);
        place++;
        return true;
    }

    @Override
    public int push(long[] values, int offset, int length) {
        // One fence covers the payloads of the whole batch. Pairs with the acquire loads of the receiver.
        VarHandle.releaseFence();
        int done = 0;
        for (boolean maySlip = true; done < length; ) {
            if ((int) place >= limit) {
                if (!openWindowAfter(done, maySlip)) {
                    break;
                }
                maySlip = false;
            }
            int run = Math.min(length - done, limit - (int) place);
            fillRun(slots, (int) place, values, offset + done, run);
            place += run;
            done += run;
        }
        return done;
    }

    private static void fillRun(long[] slots, int first, long[] values, int offset, int run) {
        for (int i = 0; i < run; i++) {
            SLOT.setOpaque(slots, first + i, values[offset + i] ^ EMPTY);
        }
    }

    @Override
    public boolean isReady(int count) {
        return Ring.isEmptyAt(slots, place, count - 1 - capacity, slotCount);
    }

    /** For other threads. */
    long place() {
        return (long) PLACE.getOpaque(this);
    }

    private boolean openWindowAfter(int sent, boolean maySlip) {
        try {
            return openWindow(maySlip);
        } catch (OutOfMemoryError e) {
            BareQueue.rethrowUnlessMoved(sent, e);
            return false;
        }
    }

    private boolean openWindow(boolean maySlip) {
        int distance = lookAhead.writeWindow(this, (int) Ring.between(opened, place, slotCount), maySlip);
        opened = place;
        if (distance == 0) {
            long[] next = nextBuffer == null ? null : nextBuffer.get();
            if (next == null) {
                return false;
            }
            slots = next;
            distance = capacity;
        }
        long at = Ring.wrapped(place, slotCount);
        place = at;
        limit = Ring.limit(at, Math.min(distance, LookAhead.MAX_REACH), slotCount);
        return true;
    }
}

/** What lies beside the permit, between the paddings. */
@SuppressWarnings("NullAway.Init") // The subclass sets the slots.
abstract class RingWriterFields extends Sender {
    static final VarHandle PLACE = VarHandles.field(MethodHandles.lookup(), "place", long.class);

    /** The owner writes it plainly, which is one instruction. Others read it only for the size. */
    long place;

    /** The index at which the window ends. */
    int limit;

    long[] slots;

    /** The place when it last looked ahead. */
    long opened;
}
