package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Supplier;

/**
 * The calls that {@link ManySenders} makes on any queue: {@code put} and {@code take}, or else {@code offer} and {@code
 * poll} until they succeed. Each thread gets its own.
 *
 * @param carriedBits the bits of a number that arrive. Ready-made references keep only the low ones
 */
record Calls(Supplier<Send> sender, Supplier<Receive> receiver, long carriedBits, Runnable close) {
    /** The one negative number that can be sent. It arrives whole. */
    static final long END = -1;

    interface Send {
        void send(long number) throws InterruptedException;
    }

    interface Receive {
        long receive() throws InterruptedException;
    }

    static Calls of(LongQueue queue, boolean blocks) {
        return new Calls(
                () -> sending(queue.sender(), blocks), () -> receiving(queue.receiver(), blocks), -1, queue::close);
    }

    static Calls of(Queue<Long> queue, boolean blocks, boolean boxed) {
        return new Calls(
                () -> sending(queue, blocks, boxed),
                () -> receiving(queue, blocks),
                boxed ? -1 : ObjectTransfers.READY_MADE_COUNT - 1,
                () -> {});
    }

    private static Send sending(LongSender out, boolean blocks) {
        if (blocks) {
            return out::put;
        }
        return number -> {
            while (!out.offer(number)) {
                Transfer.retry();
            }
        };
    }

    private static Receive receiving(LongReceiver in, boolean blocks) {
        if (blocks) {
            return in::take;
        }
        return () -> {
            long number;
            while ((number = in.poll()) == LongQueue.EMPTY) {
                Transfer.retry();
            }
            return number;
        };
    }

    private static Send sending(Queue<Long> queue, boolean blocks, boolean boxed) {
        if (blocks) {
            var blocking = (BlockingQueue<Long>) queue;
            return number -> blocking.put(ObjectTransfers.element(number, boxed || number == END));
        }
        return number -> {
            Long element = ObjectTransfers.element(number, boxed || number == END);
            while (!queue.offer(element)) {
                Transfer.retry();
            }
        };
    }

    private static Receive receiving(Queue<Long> queue, boolean blocks) {
        if (blocks) {
            return ((BlockingQueue<Long>) queue)::take;
        }
        return () -> {
            Long element;
            while ((element = queue.poll()) == null) {
                Transfer.retry();
            }
            return element;
        };
    }
}
