package io.fenceline.bench;

import io.fenceline.Engine;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;

/**
 * One row of the table.
 *
 * @param queue a {@link QueueKind}'s name, or one of the constants here
 * @param way an engine's name, or one of the constants here
 * @param load values a call in the pipeline, or threads in the pairs
 */
record Contender(String queue, String way, int load, Family family) {
    static final String JCTOOLS = "JCTools";
    static final String ARRAY_BLOCKING_QUEUE = "ArrayBlockingQueue";
    static final String CONCURRENT_LINKED_QUEUE = "ConcurrentLinkedQueue";
    static final String DISRUPTOR_SPINNING = "BusySpinWaitStrategy";
    static final String DISRUPTOR_YIELDING = "YieldingWaitStrategy";
    static final String AGRONA = "OneToOneRingBuffer";
    static final String UNIX_SOCKET = "UNIX_SOCKET";
    static final String BLOCK_COPY = "BLOCK_COPY";

    static final String C = "C";
    static final String BOXED = "boxed";
    static final String REFERENCES = "references";
    static final String PEER = "peer";

    /** The size and the number of our own default rings. With pooled chunks JCTools' queue does not allocate. */
    private static final int XADD_CHUNK = 1024;

    private static final int XADD_POOLED_CHUNKS = 32;

    boolean isPeer() {
        return Stream.of(QueueKind.values()).noneMatch(kind -> kind.name().equals(queue));
    }

    private boolean carriesObjects() {
        return way.equals(BOXED) || way.equals(REFERENCES);
    }

    /** Makes the queue of a many-to-many contender that runs in Java. */
    SharedQueue openShared() {
        if (!carriesObjects()) {
            return SharedQueue.of(QueueKind.valueOf(queue)
                    .builder(0)
                    .engine(Engine.valueOf(way))
                    .build());
        }
        Queue<Long> objects = switch (queue) {
            case JCTOOLS -> new MpmcUnboundedXaddArrayQueue<>(XADD_CHUNK, XADD_POOLED_CHUNKS);
            case CONCURRENT_LINKED_QUEUE -> new ConcurrentLinkedQueue<>();
            default -> QueueKind.valueOf(queue).ofObjects(0);
        };
        return SharedQueue.of(objects, way.equals(BOXED));
    }

    /** Makes the queue of a contender that runs in Java from one thread to another. */
    Transfer open(int capacity) {
        if (family == Family.MESSAGES) {
            return isPeer()
                    ? new MessageTransfers.OfAgrona(capacity, load)
                    : new MessageTransfers.OfFenceline(Engine.valueOf(way), capacity, load);
        }
        if (queue.equals(JCTOOLS)) {
            return family == Family.BOUNDED
                    ? jcTools(new SpscArrayQueue<Long>(capacity))
                    : jcTools(new SpscUnboundedArrayQueue<Long>(Math.max(capacity, 16)));
        }
        if (!carriesObjects()) {
            return FencelineTransfer.of(QueueKind.valueOf(queue), Engine.valueOf(way), capacity, load);
        }
        BlockingQueue<Long> objects = isPeer()
                ? new ArrayBlockingQueue<>(capacity)
                : QueueKind.valueOf(queue).ofObjects(capacity);
        if (family == Family.BLOCKING) {
            return new BlockingTransfers.OfObjects(objects, way.equals(BOXED));
        }
        return way.equals(BOXED) ? new ObjectTransfers.Boxed(objects) : new ObjectTransfers.References(objects);
    }

    private <Q extends Queue<Long> & MessagePassingQueue<Long>> Transfer jcTools(Q peer) {
        if (way.equals(BOXED)) {
            return new ObjectTransfers.Boxed(peer);
        }
        return load == 1 ? new ObjectTransfers.References(peer) : new ObjectTransfers.ReferenceBatches(peer, load);
    }

    String queueLabel() {
        return switch (queue) {
            case JCTOOLS ->
                "JCTools "
                        + switch (family) {
                            case BOUNDED -> "SpscArrayQueue";
                            case UNBOUNDED -> "SpscUnboundedArrayQueue";
                            default -> "MpmcUnboundedXaddArrayQueue";
                        };
            case DISRUPTOR_SPINNING, DISRUPTOR_YIELDING -> "Disruptor " + queue;
            case AGRONA -> "Agrona " + queue;
            case UNIX_SOCKET -> "Unix domain socket";
            case BLOCK_COPY -> "Block copy (yardstick)";
            default -> queue;
        };
    }

    String loadLabel() {
        return family == Family.MANY_TO_MANY ? load + " threads" : load + " a call";
    }

    String label() {
        return queueLabel() + ", " + way + ", " + loadLabel();
    }
}
