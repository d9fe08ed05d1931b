package io.fenceline.internal.message.ring;

import io.fenceline.internal.message.layout.QueueMemory;
import io.fenceline.internal.message.layout.Records;
import java.lang.invoke.VarHandle;

/** A position in an observable lane, with the count of the messages before it. {@code checkpoints.h} explains the scheme. */
final class Checkpoint {
    private static final long SERIAL = 8;

    long position;
    long count;

    private final QueueMemory queue;
    private final int lane;
    private final long reachAt;

    Checkpoint(QueueMemory queue, int lane) {
        this.queue = queue;
        this.lane = lane;
        this.reachAt = queue.layout.reachAt(lane);
    }

    private static long slotAt(long reachAt, long serial) {
        return reachAt + 16 + 16 * (serial & 1);
    }

    static void publish(QueueMemory queue, int lane, long position, long count, long reach) {
        long reachAt = queue.layout.reachAt(lane);
        long serial = queue.number(reachAt + SERIAL) + 1;
        // These pair with a reader's loads of the serial, the slot and the serial again.
        QueueMemory.LONGS.setRelease(queue.segment, slotAt(reachAt, serial), position);
        QueueMemory.LONGS.setRelease(queue.segment, slotAt(reachAt, serial) + Long.BYTES, count);
        QueueMemory.LONGS.setRelease(queue.segment, reachAt + SERIAL, serial);
        QueueMemory.LONGS.setRelease(queue.segment, reachAt, reach);
        // The reach goes out before the bytes that it covers. Pairs with an observer's fence after its copy.
        VarHandle.fullFence();
    }

    /** Becomes the newest checkpoint, unchecked. If the sender publishes another meanwhile, it stays as it was and gives false. */
    boolean readNewest() {
        long serial = serial();
        long itsPosition = queue.number(slotAt(reachAt, serial));
        long itsCount = queue.number(slotAt(reachAt, serial) + Long.BYTES);
        if (serial() != serial) {
            return false;
        }
        position = itsPosition;
        count = itsCount;
        return true;
    }

    /** Becomes the sender's position and count at some moment during this call. False if the lane is damaged. */
    boolean findThePresent() {
        long serial = serial();
        boolean sound = readNewest() && walk();
        if (serial() == serial) {
            return sound;
        }
        // The records may have been overwritten, but a checkpoint made during this call is the present too.
        while (!readNewest()) {}
        return Records.isPosition(position);
    }

    private long serial() {
        return queue.number(reachAt + SERIAL);
    }

    /** Counts the messages up to the sender's position. */
    private boolean walk() {
        long capacity = queue.layout.capacity();
        long sent = queue.sent(lane);
        if (!Records.isPosition(position)
                || !Records.isPosition(sent)
                || Long.compareUnsigned(sent - position, capacity) > 0) {
            return false;
        }
        while (position < sent) {
            long offset = position % capacity;
            long header = queue.number(queue.layout.ringAt(lane) + offset);
            int length = (int) header;
            if (header != Records.header(position, length)) {
                return false;
            }
            position += length == Records.PADDING ? capacity - offset : Records.size(length);
            count += length == Records.PADDING ? 0 : 1;
        }
        return position == sent;
    }
}
