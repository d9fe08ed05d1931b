package io.fenceline.internal.longs.ring;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.base.LookAhead;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.PaddedPosition;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Spsc;
import io.fenceline.internal.longs.common.Writer;

/**
 * Lamport's ring, with cached indices and one publication a batch. Each end's position is its index, which it publishes
 * at the end of every call. Its limit is how far the other's index allowed it to go when it last looked; it looks again
 * only when that does not serve the call in full. A stale limit can only understate what is there.
 */
public final class Lamport {
    private final int capacity;
    private final int mask;
    private final Sending writer;
    private final Receiving reader;
    private long[] values;

    private Lamport(QueueSpec spec) {
        capacity = spec.capacity();
        mask = LookAhead.slotCount(capacity) - 1;
        values = Ring.newSlots(capacity);
        writer = new Sending(spec.firstCount());
        reader = new Receiving(spec.firstCount());
    }

    public static BareQueue create(QueueSpec spec, Budget budget) {
        var self = new Lamport(spec);
        budget.add(Ring.bytes(spec.capacity()));
        return Spsc.of(spec, budget, self.writer, self.reader, () -> self.values = Ring.NO_SLOTS);
    }

    private int index(long position) {
        return Ring.PADDING + ((int) position & mask);
    }

    private int beforeWrap(long position, int count) {
        return Math.min(count, mask + 1 - ((int) position & mask));
    }

    private final class Sending extends PaddedPosition implements Writer {
        Sending(long firstCount) {
            super(firstCount);
        }

        private int room(int wanted) {
            if (limit - position < wanted) {
                // The receiver is done with the slots behind its index. Pairs with its publish.
                limit = reader.published() + capacity;
            }
            return (int) Math.min(wanted, limit - position);
        }

        @Override
        public boolean push(long value) {
            if (room(1) == 0) {
                return false;
            }
            values[index(position)] = value;
            publish(position + 1);
            return true;
        }

        @Override
        public int push(long[] from, int offset, int length) {
            int count = room(length);
            if (count > 0) {
                int first = beforeWrap(position, count);
                System.arraycopy(from, offset, values, index(position), first);
                System.arraycopy(from, offset + first, values, index(0), count - first);
                publish(position + count);
            }
            return count;
        }
    }

    private final class Receiving extends PaddedPosition implements Reader {
        Receiving(long firstCount) {
            super(firstCount);
        }

        private int waiting(int wanted) {
            if (limit - position < wanted) {
                // The values and their payloads are visible up to the sender's index. Pairs with its publish.
                limit = writer.published();
            }
            return (int) Math.min(wanted, limit - position);
        }

        @Override
        public long pop() {
            if (waiting(1) == 0) {
                return EMPTY;
            }
            long value = values[index(position)];
            publish(position + 1);
            return value;
        }

        @Override
        public int pop(long[] into, int offset, int length) {
            int count = waiting(length);
            if (count > 0) {
                int first = beforeWrap(position, count);
                System.arraycopy(values, index(position), into, offset, first);
                System.arraycopy(values, index(0), into, offset + first, count - first);
                publish(position + count);
            }
            return count;
        }
    }
}
