package io.fenceline.internal.algorithm;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.core.Core;
import io.fenceline.internal.core.Writer;
import java.lang.invoke.VarHandle;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The sending end of a FastForward ring, or of a chain of them. */
public final class RingWriter extends Ring implements Writer {
    /** Where to go on when the ring is full; it gives null if there is nowhere. */
    private final Supplier<long @Nullable []> nextBuffer;

    RingWriter(long[] slots, int capacity, long firstCount, Supplier<long @Nullable []> nextBuffer) {
        super(true, slots, capacity, firstCount);
        this.nextBuffer = nextBuffer;
    }

    @Override
    public boolean push(long value) {
        long at = position;
        int index = index(at);
        if (at == limit && !openWindow()) {
            return false;
        }
        // The value's payload must be visible before its slot is. Pairs with the acquire loads of the receiver.
        SLOT.setRelease(slots, index, value ^ EMPTY);
        POSITION.setOpaque((CursorFields) this, at + 1);
        return true;
    }

    @Override
    public int push(long[] values, int offset, int length) {
        // One fence covers the payloads of the whole batch. Pairs with the acquire loads of the receiver.
        VarHandle.releaseFence();
        int done = 0;
        while (done < length && (position != limit || openWindowAfter(done))) {
            int run = runLength(length - done);
            fillRun(slots, index(position), values, offset + done, run);
            moveTo(position + run);
            done += run;
        }
        return done;
    }

    private static void fillRun(long[] slots, int first, long[] values, int offset, int run) {
        for (int i = 0; i < run; i++) {
            SLOT.setOpaque(slots, first + i, values[offset + i] ^ EMPTY);
        }
    }

    private boolean openWindowAfter(int sent) {
        try {
            return openWindow();
        } catch (OutOfMemoryError e) {
            Core.rethrowUnlessMoved(sent, e);
            return false;
        }
    }

    private boolean openWindow() {
        int distance = writeWindow();
        if (distance == 0) {
            long[] next = nextBuffer.get();
            if (next == null) {
                return false;
            }
            slots = next;
            distance = lookAhead();
        }
        limit = position + distance;
        return true;
    }
}
