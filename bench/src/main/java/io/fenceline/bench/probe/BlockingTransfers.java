package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.concurrent.BlockingQueue;

/** Moves the numbers by {@code put} and {@code take}. Nothing interrupts these threads. */
final class BlockingTransfers {
    private BlockingTransfers() {}

    abstract static class Blocking extends Transfer {
        abstract void put(long number) throws InterruptedException;

        abstract void take(long expected) throws InterruptedException;

        @Override
        final void send(long first, long end) {
            try {
                for (long next = first; next < end; next++) {
                    put(next);
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }

        @Override
        final void receive(long first, long end) {
            try {
                for (long next = first; next < end; next++) {
                    take(next);
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static final class OfLongs extends Blocking {
        private final LongQueue queue;
        private final LongSender out;
        private final LongReceiver in;

        OfLongs(LongQueue queue) {
            this.queue = queue;
            this.out = queue.sender();
            this.in = queue.receiver();
        }

        @Override
        void put(long number) throws InterruptedException {
            out.put(number);
        }

        @Override
        void take(long expected) throws InterruptedException {
            check(in.take() == expected);
        }

        @Override
        void close() {
            queue.close();
        }
    }

    static final class OfObjects extends Blocking {
        private final BlockingQueue<Long> queue;
        private final boolean boxed;

        OfObjects(BlockingQueue<Long> queue, boolean boxed) {
            this.queue = queue;
            this.boxed = boxed;
        }

        @Override
        void put(long number) throws InterruptedException {
            queue.put(ObjectTransfers.element(number, boxed));
        }

        @Override
        void take(long expected) throws InterruptedException {
            ObjectTransfers.checkElement(queue.take(), boxed, expected);
        }
    }
}
