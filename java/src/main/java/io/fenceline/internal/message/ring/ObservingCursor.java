package io.fenceline.internal.message.ring;

import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.layout.Records;
import java.lang.invoke.VarHandle;

/** A reader that keeps its positions to itself, and checks after each copy that the sender's reach has not passed it. */
@SuppressWarnings("unused")
final class ObservingCursor extends ReadingCursor implements MessageCursor.Observing {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    private final Checkpoint[] seen;
    private long lost;

    ObservingCursor(QueueMemory queue) {
        super(queue);
        this.seen = new Checkpoint[layout.lanes()];
        for (int each = 0; each < seen.length; each++) {
            seen[each] = new Checkpoint(queue, each);
        }
    }

    @Override
    public int confirm() {
        Checkpoint own = seen[lane];
        if (isOvertaken(own)) {
            return recover();
        }
        offset += pending;
        messages++;
        own.position = lap + offset;
        own.count++;
        return 0;
    }

    @Override
    public long lost() {
        return lost;
    }

    private boolean isOvertaken(Checkpoint own) {
        // Keeps the reads of the record before this load. Pairs with the fence in Checkpoint.publish.
        VarHandle.acquireFence();
        long reach = (long) QueueMemory.LONGS.getAcquire(BARE != null ? BARE : segment, ownAt);
        return reach < 0 || reach > own.position + capacity;
    }

    @Override
    long ownPosition(int lane) {
        return seen[lane].position;
    }

    @Override
    long ownWordAt(int lane) {
        return layout.reachAt(lane);
    }

    @Override
    boolean startIn(int lane) {
        return seen[lane].findThePresent() && enter(lane);
    }

    /** If it has been overtaken, it jumps to the newest checkpoint. */
    @Override
    int recover() {
        Checkpoint own = seen[lane];
        if (!isOvertaken(own)) {
            return DAMAGED;
        }
        long position = own.position;
        long counted = own.count;
        if (own.readNewest()) {
            if (!Records.isPosition(own.position) || own.position <= position || own.count - counted <= 0) {
                own.position = position;
                own.count = counted;
                return DAMAGED;
            }
            lost += own.count - counted;
        }
        return enter(lane) ? OVERTAKEN : DAMAGED;
    }
}
