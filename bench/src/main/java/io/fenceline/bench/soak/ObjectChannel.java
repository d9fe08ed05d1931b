package io.fenceline.bench.soak;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.fenceline.internal.longs.common.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** A queue of objects. It has no end of stream, so the last sender to close sends a marker. */
final class ObjectChannel implements Channel {
    private static final long END = -1;

    private final BlockingQueue<long[]> queue;
    private final Shape shape;
    private final AtomicInteger senders = new AtomicInteger();

    ObjectChannel(BlockingQueue<long[]> queue, Shape shape) {
        this.queue = queue;
        this.shape = shape;
    }

    @Override
    public End openSender() {
        senders.incrementAndGet();
        return new End(() -> {}, this::closeSender, (values, call) -> {
            // An array's element is not final, so only the queue publishes it.
            long[] box = {values[0]};
            if (call == Call.BLOCKING) {
                queue.put(box);
                return 1;
            }
            return (call == Call.TIMED ? queue.offer(box, TIMEOUT_MICROS, MICROSECONDS) : queue.offer(box)) ? 1 : 0;
        });
    }

    private void closeSender() {
        if (senders.decrementAndGet() == 0) {
            while (!queue.offer(new long[] {END})) {
                LockSupport.parkNanos(MICROSECONDS.toNanos(TIMEOUT_MICROS));
            }
        }
    }

    @Override
    public End openReceiver() {
        return new End(() -> {}, () -> {}, (into, call) -> {
            List<long[]> boxes = new ArrayList<>();
            switch (call) {
                // Among many receivers, others may pass an element that drainTo has in hand.
                case BATCH -> queue.drainTo(boxes, shape.manyReceivers ? 0 : into.length);
                case AT_ONCE -> boxes.add(queue.poll());
                case TIMED -> boxes.add(queue.poll(TIMEOUT_MICROS, MICROSECONDS));
                case BLOCKING -> boxes.add(queue.take());
            }
            int count = 0;
            for (long[] box : boxes) {
                if (box != null && box[0] == END) {
                    // For the next call, or the next receiver. No sender is left to race with.
                    queue.add(box);
                    return count > 0 ? count : -1;
                }
                if (box != null) {
                    into[count++] = box[0];
                }
            }
            return count;
        });
    }

    @Override
    public boolean takesManySenders() {
        return shape.manySenders;
    }

    @Override
    public boolean takesManyReceivers() {
        return shape.manyReceivers;
    }

    @Override
    public boolean canStop() {
        return false;
    }

    @Override
    public void inspect() {
        int size = queue.size();
        Ledger.require(size >= 0 && queue.remainingCapacity() >= 0, "the size is out of range");
    }

    @Override
    public void close() {}
}
