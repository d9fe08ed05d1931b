package io.fenceline.bench.probe;

import java.util.Queue;
import java.util.stream.LongStream;
import org.jctools.queues.MessagePassingQueue;

/** The ways in which a queue of objects can carry the numbers. */
final class ObjectTransfers {
    /** Few enough for the table to stay in the first-level cache. The receiver never reads the objects themselves. */
    static final int READY_MADE_COUNT = 1024;

    private static final Long[] READY_MADE =
            LongStream.range(0, READY_MADE_COUNT).boxed().toArray(Long[]::new);

    private ObjectTransfers() {}

    static Long readyMade(long number) {
        return READY_MADE[(int) number & (READY_MADE.length - 1)];
    }

    static Long element(long number, boolean boxed) {
        return boxed ? Long.valueOf(number) : readyMade(number);
    }

    static void checkElement(Long received, boolean boxed, long number) {
        if (boxed) {
            Transfer.check(received == number);
        } else {
            checkSame(received, number);
        }
    }

    /** By identity: comparing contents would charge the peer for a load. */
    static void checkSame(Object received, long number) {
        Transfer.check(received == readyMade(number));
    }

    /** The same values as Fenceline carries, each in a box of its own. */
    static final class Boxed extends Transfer {
        private final Queue<Long> queue;

        Boxed(Queue<Long> queue) {
            this.queue = queue;
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next++) {
                Long box = next;
                while (!queue.offer(box)) {
                    retry();
                }
            }
        }

        @Override
        void receive(long first, long end) {
            for (long next = first; next < end; next++) {
                Long box;
                while ((box = queue.poll()) == null) {
                    retry();
                }
                check(box == next);
            }
        }
    }

    /** References made beforehand, which is an object queue's best case. */
    static final class References extends Transfer {
        private final Queue<Long> queue;

        References(Queue<Long> queue) {
            this.queue = queue;
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next++) {
                while (!queue.offer(readyMade(next))) {
                    retry();
                }
            }
        }

        @Override
        void receive(long first, long end) {
            for (long next = first; next < end; next++) {
                Long reference;
                while ((reference = queue.poll()) == null) {
                    retry();
                }
                checkSame(reference, next);
            }
        }
    }

    /** The same through JCTools' own batch calls. */
    static final class ReferenceBatches extends Transfer {
        private final MessagePassingQueue<Long> queue;
        private final int batch;

        ReferenceBatches(MessagePassingQueue<Long> queue, int batch) {
            this.queue = queue;
            this.batch = batch;
        }

        @Override
        void send(long first, long end) {
            var numbers = new Numbers(first);
            while (numbers.next < end) {
                if (queue.fill(numbers, (int) Math.min(batch, end - numbers.next)) == 0) {
                    retry();
                }
            }
        }

        @Override
        void receive(long first, long end) {
            var numbers = new Numbers(first);
            while (numbers.next < end) {
                if (queue.drain(numbers, (int) Math.min(batch, end - numbers.next)) == 0) {
                    retry();
                }
            }
        }
    }

    /** Made by the thread that uses it, so it lies in that thread's own memory. */
    private static final class Numbers
            implements MessagePassingQueue.Supplier<Long>, MessagePassingQueue.Consumer<Long> {
        long next;

        Numbers(long first) {
            next = first;
        }

        @Override
        public Long get() {
            return readyMade(next++);
        }

        @Override
        public void accept(Long reference) {
            checkSame(reference, next++);
        }
    }
}
