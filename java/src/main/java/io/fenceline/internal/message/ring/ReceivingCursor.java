package io.fenceline.internal.message.ring;

import io.fenceline.internal.message.layout.QueueMemory;
import java.lang.foreign.MemorySegment;

/** A reader that publishes its positions, and so holds the senders back. */
@SuppressWarnings("unused")
final class ReceivingCursor extends ReadingCursor implements MessageCursor.Receiving {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final int place;

    ReceivingCursor(QueueMemory queue, int role) {
        super(queue);
        this.place = role - layout.lanes();
    }

    @Override
    public int release() {
        MemorySegment memory = BARE != null ? BARE : segment;
        offset += pending;
        messages++;
        // This endpoint must be done with the record first. The two accesses pair as they do in a commit.
        QueueMemory.LONGS.setRelease(memory, ownAt, lap + offset);
        return ((int) QueueMemory.INTS.getOpaque(memory, peersSleepAt) & answers) == 0
                ? 0
                : (int) (peersSleepAt - base);
    }

    @Override
    long ownPosition(int lane) {
        return queue.received(lane, place);
    }

    @Override
    long ownWordAt(int lane) {
        return layout.receivedAt(lane, place);
    }

    @Override
    boolean startIn(int lane) {
        return enter(lane) && look();
    }

    @Override
    int recover() {
        return DAMAGED;
    }
}
