package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.Queue;

/** A many-to-many queue, Fenceline's or a peer's. */
interface SharedQueue {
    /** One thread's way in and out. Each call returns a number for what it moved, and all of them must cancel out. */
    interface Ends {
        /** The queue is never full, because it has room for a value from each thread. */
        long send(long value);

        /** The queue is never empty, because each thread sends before it receives. */
        long receive();
    }

    Ends join();

    default void close() {}

    static SharedQueue of(LongQueue queue) {
        return new SharedQueue() {
            @Override
            public Ends join() {
                return new FencelineEnds(queue.sender(), queue.receiver());
            }

            @Override
            public void close() {
                queue.close();
            }
        };
    }

    static SharedQueue of(Queue<Long> queue, boolean boxed) {
        return () -> new PeerEnds(queue, boxed);
    }

    record FencelineEnds(LongSender out, LongReceiver in) implements Ends {
        @Override
        public long send(long value) {
            Transfer.check(out.offer(value));
            return value;
        }

        @Override
        public long receive() {
            long value = in.poll();
            Transfer.check(value != LongQueue.EMPTY);
            return value;
        }
    }

    record PeerEnds(Queue<Long> queue, boolean boxed) implements Ends {
        @Override
        public long send(long value) {
            Long element = ObjectTransfers.element(value, boxed);
            Transfer.check(queue.offer(element));
            return element;
        }

        @Override
        public long receive() {
            return queue.remove();
        }
    }
}
