package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.Queue;
import java.util.function.LongPredicate;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls of a {@link PlainLoop}, for each kind of queue and each {@link LoopShape}. */
final class PlainLoops {
    private PlainLoops() {}

    static PlainLoop of(Job job) {
        boolean byReference = LoopShape.BY_REFERENCE.isOf(job);
        if (job.carriesObjects()) {
            return byReference ? ObjectsByReference.of(job) : OfObjects.of(job);
        }
        return byReference ? LongsByReference.of(job) : OfLongs.of(job);
    }

    private static boolean arrived(long value, long expected) {
        if (value == LongQueue.EMPTY) {
            return false;
        }
        Transfer.check(value == expected);
        return true;
    }

    private static boolean arrived(@Nullable Long element, boolean boxed, long expected) {
        if (element == null) {
            return false;
        }
        ObjectTransfers.checkElement(element, boxed, expected);
        return true;
    }

    private static final class OfLongs extends PlainLoop {
        private final LongSender out;
        private final LongReceiver in;

        private OfLongs(Job job, LongQueue queue) {
            super(job);
            out = queue.sender();
            in = queue.receiver();
        }

        static PlainLoop of(Job job) {
            return new OfLongs(job, Queues.ofLongs(job).build());
        }

        @Override
        boolean offer(long number) {
            return out.offer(number);
        }

        @Override
        boolean poll(long expected) {
            return arrived(in.poll(), expected);
        }
    }

    private static final class LongsByReference extends PlainLoop {
        private final LongPredicate out;
        private final LongSupplier in;

        private LongsByReference(Job job, LongQueue queue) {
            super(job);
            out = queue.sender()::offer;
            in = queue.receiver()::poll;
        }

        static PlainLoop of(Job job) {
            return new LongsByReference(job, Queues.ofLongs(job).build());
        }

        @Override
        boolean offer(long number) {
            return out.test(number);
        }

        @Override
        boolean poll(long expected) {
            return arrived(in.getAsLong(), expected);
        }
    }

    private static final class OfObjects extends PlainLoop {
        private final Queue<Long> queue;
        private final boolean boxed;

        private OfObjects(Job job) {
            super(job);
            queue = Queues.ofObjects(job);
            boxed = job.way().equals(Job.BOXED);
        }

        static PlainLoop of(Job job) {
            return new OfObjects(job);
        }

        @Override
        boolean offer(long number) {
            return queue.offer(ObjectTransfers.element(number, boxed));
        }

        @Override
        boolean poll(long expected) {
            return arrived(queue.poll(), boxed, expected);
        }
    }

    private static final class ObjectsByReference extends PlainLoop {
        private final Predicate<Long> out;
        private final Supplier<@Nullable Long> in;
        private final boolean boxed;

        private ObjectsByReference(Job job, Queue<Long> queue) {
            super(job);
            out = queue::offer;
            in = queue::poll;
            boxed = job.way().equals(Job.BOXED);
        }

        static PlainLoop of(Job job) {
            return new ObjectsByReference(job, Queues.ofObjects(job));
        }

        @Override
        boolean offer(long number) {
            return out.test(ObjectTransfers.element(number, boxed));
        }

        @Override
        boolean poll(long expected) {
            return arrived(in.get(), boxed, expected);
        }
    }
}
