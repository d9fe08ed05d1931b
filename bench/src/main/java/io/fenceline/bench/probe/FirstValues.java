package io.fenceline.bench.probe;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.util.Queue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;

/**
 * The program of a new JVM for {@link StartUps}. It prints an empty line once a first value has come through a queue, and then
 * the nanoseconds of the slowest call among the first million values. It has no lambda and joins no strings, which would
 * charge the JVM's own first costs for those to every contender.
 */
abstract class FirstValues {
    private static final int VALUES = 1 << 20;

    /** One thread sends so many and then takes them, which fills a bounded queue and makes an unbounded one grow. */
    private static final int RUN = 1 << 16;

    private static final int CAPACITY = Job.CAPACITY;

    abstract boolean offer(long value);

    /** Negative if there is none. */
    abstract long poll();

    final void run() {
        require(offer(0) && poll() == 0);
        System.out.println();
        long worst = 0;
        for (long sent = 0, received = 0; received < VALUES; ) {
            long before = System.nanoTime();
            for (boolean sending = true; sending || received < sent; ) {
                if (sending) {
                    sending = offer(sent) && ++sent % RUN != 0;
                } else {
                    require(poll() == received++);
                }
                long after = System.nanoTime();
                worst = Math.max(worst, after - before);
                before = after;
            }
        }
        System.out.println(worst);
    }

    private static void require(boolean expected) {
        if (!expected) {
            throw new IllegalStateException("A value was lost, doubled or out of order");
        }
    }

    /** Its arguments are "bounded" or "unbounded", and an engine. */
    static final class OfFenceline extends FirstValues {
        private final LongSender out;
        private final LongReceiver in;

        private OfFenceline(LongQueue queue) {
            out = queue.sender();
            in = queue.receiver();
        }

        public static void main(String[] args) {
            Engine engine = args[1].equals("JAVA") ? Engine.JAVA : args[1].equals("JNI") ? Engine.JNI : Engine.FFM;
            LongQueues.Builder builder =
                    args[0].equals("bounded") ? LongQueues.spsc(CAPACITY) : LongQueues.unboundedSpsc();
            new OfFenceline(builder.engine(engine).build()).run();
        }

        @Override
        boolean offer(long value) {
            return out.offer(value);
        }

        @Override
        long poll() {
            return in.poll();
        }
    }

    /** A bounded queue on FFM whose first value goes alone and the rest in batches of one, which need handles of their own. */
    static final class InBatches extends FirstValues {
        private final LongQueue queue =
                LongQueues.spsc(CAPACITY).engine(Engine.FFM).build();
        private final LongSender out = queue.sender();
        private final LongReceiver in = queue.receiver();
        private final long[] batch = new long[1];
        private boolean started;

        public static void main(String[] args) {
            new InBatches().run();
        }

        @Override
        boolean offer(long value) {
            batch[0] = value;
            return started ? out.offer(batch, 0, 1) == 1 : out.offer(value);
        }

        @Override
        long poll() {
            if (!started) {
                started = true;
                return in.poll();
            }
            return in.poll(batch, 0, 1) == 1 ? batch[0] : -1;
        }
    }

    /** Its argument is "bounded" or "unbounded". */
    static final class OfJcTools extends FirstValues {
        private final Queue<Long> queue;

        private OfJcTools(Queue<Long> queue) {
            this.queue = queue;
        }

        public static void main(String[] args) {
            // Where two branches gave one value, the verifier would load both queues' classes to see what they share.
            if (args[0].equals("bounded")) {
                new OfJcTools(new SpscArrayQueue<>(CAPACITY)).run();
            } else {
                new OfJcTools(new SpscUnboundedArrayQueue<>(CAPACITY)).run();
            }
        }

        @Override
        boolean offer(long value) {
            return queue.offer(value);
        }

        @Override
        long poll() {
            Long value = queue.poll();
            return value == null ? -1 : value;
        }
    }
}
