package io.fenceline.bench.probe;

import io.fenceline.Algorithm;
import io.fenceline.LongQueues;
import io.fenceline.ObjectQueues;
import io.fenceline.Wait;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.jctools.queues.MessagePassingQueue;
import org.jctools.queues.MpmcArrayQueue;
import org.jctools.queues.MpmcUnboundedXaddArrayQueue;
import org.jctools.queues.MpscArrayQueue;
import org.jctools.queues.SpscArrayQueue;
import org.jctools.queues.SpscUnboundedArrayQueue;
import org.jctools.queues.varhandle.MpmcVarHandleArrayQueue;
import org.jctools.queues.varhandle.MpscVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscUnboundedVarHandleArrayQueue;
import org.jctools.queues.varhandle.SpscVarHandleArrayQueue;

/** Makes the queue that a job names. Peers go by the names of their classes. */
public final class Queues {
    public static final String SPSC_ARRAY = "SpscArrayQueue";
    public static final String SPSC_UNBOUNDED = "SpscUnboundedArrayQueue";
    public static final String SPSC_VAR_HANDLE = "SpscVarHandleArrayQueue";
    public static final String SPSC_UNBOUNDED_VAR_HANDLE = "SpscUnboundedVarHandleArrayQueue";
    public static final String MPSC_ARRAY = "MpscArrayQueue";
    public static final String MPSC_VAR_HANDLE = "MpscVarHandleArrayQueue";
    public static final String MPMC_ARRAY = "MpmcArrayQueue";
    public static final String MPMC_VAR_HANDLE = "MpmcVarHandleArrayQueue";
    public static final String MPMC_XADD = "MpmcUnboundedXaddArrayQueue";
    public static final String ARRAY_BLOCKING = "ArrayBlockingQueue";
    public static final String LINKED_BLOCKING = "LinkedBlockingQueue";
    public static final String CONCURRENT_LINKED = "ConcurrentLinkedQueue";
    public static final String AGRONA_QUEUE = "OneToOneConcurrentArrayQueue";
    public static final String AGRONA_RING = "OneToOneRingBuffer";
    public static final String AGRONA_MANY_TO_ONE = "ManyToOneRingBuffer";
    public static final String AGRONA_BROADCAST = "CopyBroadcastReceiver";
    public static final String DISRUPTOR_SPINNING = "BusySpinWaitStrategy";
    public static final String DISRUPTOR_YIELDING = "YieldingWaitStrategy";
    public static final String DISRUPTOR_SLEEPING = "SleepingWaitStrategy";
    public static final String DISRUPTOR_BLOCKING = "BlockingWaitStrategy";
    public static final String AERON_LONGS = "AERON_LONGS";
    public static final String AERON_MESSAGES = "AERON_MESSAGES";
    public static final String UNIX_SOCKET = "UNIX_SOCKET";

    /** The size and the number of our own default rings. With pooled chunks JCTools' queue does not allocate. */
    private static final int XADD_CHUNK = 1024;

    private static final int XADD_POOLED_CHUNKS = 32;

    private Queues() {}

    /** The name for people, with the library's where it is not ours or the JDK's. */
    public static String label(String queue) {
        return switch (queue) {
            case SPSC_ARRAY,
                    SPSC_VAR_HANDLE,
                    SPSC_UNBOUNDED,
                    SPSC_UNBOUNDED_VAR_HANDLE,
                    MPSC_ARRAY,
                    MPSC_VAR_HANDLE,
                    MPMC_ARRAY,
                    MPMC_VAR_HANDLE,
                    MPMC_XADD -> "JCTools " + queue;
            case AGRONA_QUEUE, AGRONA_RING, AGRONA_MANY_TO_ONE, AGRONA_BROADCAST -> "Agrona " + queue;
            case DISRUPTOR_SPINNING, DISRUPTOR_YIELDING, DISRUPTOR_SLEEPING, DISRUPTOR_BLOCKING -> "Disruptor " + queue;
            case UNIX_SOCKET -> "Unix domain socket";
            default -> queue;
        };
    }

    /** From one thread to another: by blocking calls if the job names a way of waiting. */
    static Transfer transfer(Job job) {
        Transfer transfer = newTransfer(job);
        if (!job.text("aged").isEmpty()) {
            // A full collection moves all that lives to the old generation.
            System.gc();
        }
        return transfer;
    }

    private static Transfer newTransfer(Job job) {
        if (job.queue().startsWith(PlainRing.PREFIX)) {
            return new PlainRing(job);
        }
        if (!job.text("channel").isEmpty()) {
            return AeronTransfers.of(job);
        }
        if (job.queue().equals(AGRONA_RING)) {
            return new MessageTransfers.OfAgrona(job.capacity(), job.load());
        }
        if (job.queue().equals("MESSAGES")) {
            return new MessageTransfers.OfFenceline(job.engine(), job.capacity(), job.load(), job.number("lanes", 1));
        }
        if (job.queue().equals(AGRONA_BROADCAST)) {
            return new Broadcasts.OfAgrona(job);
        }
        if (job.queue().equals("OBSERVED_MESSAGES")) {
            return new Broadcasts.OfFenceline(job);
        }
        if (job.carriesObjects()) {
            return transfer(job, ofObjects(job));
        }
        return blocks(job)
                ? new BlockingTransfers.OfLongs(ofLongs(job).build())
                : FencelineTransfer.of(
                        ofLongs(job), job.queue().equals("MESH"), job.number("sendLoad", job.load()), job.load());
    }

    @SuppressWarnings("unchecked") // A queue of Longs can be no other kind of MessagePassingQueue.
    private static Transfer transfer(Job job, Queue<Long> queue) {
        boolean boxed = job.way().equals(Job.BOXED);
        if (blocks(job)) {
            return new BlockingTransfers.OfObjects((BlockingQueue<Long>) queue, boxed);
        }
        if (job.load() > 1) {
            return new ObjectTransfers.ReferenceBatches((MessagePassingQueue<Long>) queue, job.load());
        }
        return boxed ? new ObjectTransfers.Boxed(queue) : new ObjectTransfers.References(queue);
    }

    static SharedQueue shared(Job job) {
        return job.carriesObjects()
                ? SharedQueue.of(ofObjects(job), job.way().equals(Job.BOXED))
                : SharedQueue.of(ofLongs(job).build());
    }

    static Calls calls(Job job) {
        if (job.queue().equals(AGRONA_MANY_TO_ONE)) {
            return MessageCalls.ofAgrona(job);
        }
        if (job.queue().equals("MESSAGES")) {
            return MessageCalls.ofFenceline(job);
        }
        return job.carriesObjects()
                ? Calls.of(ofObjects(job), blocks(job), job.way().equals(Job.BOXED))
                : Calls.of(ofLongs(job).build(), blocks(job));
    }

    /** For a mesh, its inboxes. */
    static LongQueues.Builder ofLongs(Job job) {
        String name = job.queue();
        LongQueues.Builder builder = switch (name) {
            case "DSPSC_UNCACHED" ->
                LongQueues.unboundedSpsc().algorithm(Algorithm.DSPSC).cacheSize(0);
            case "FAN_IN" -> LongQueues.fanIn(job.capacity());
            case "UNBOUNDED_FAN_IN", "MESH" -> LongQueues.unboundedFanIn();
            case "PUT_TAKE" -> LongQueues.spsc(job.capacity());
            default -> Algorithms.builder(name, job.capacity());
        };
        if (!job.text("segment").isEmpty()) {
            builder.segmentSize(job.number("segment", 0));
        }
        if (!job.text("cache").isEmpty()) {
            builder.cacheSize(job.number("cache", 0));
        }
        return builder.engine(job.engine()).waiting(blocks(job) ? Wait.valueOf(job.text("wait")) : Wait.PARK);
    }

    static Queue<Long> ofObjects(Job job) {
        int capacity = job.capacity();
        return switch (job.queue()) {
            case "OBJECT_SPSC", "OBJECT_PUT_TAKE" -> ObjectQueues.spsc(capacity);
            case "OBJECT_USPSC" -> ObjectQueues.unboundedSpsc();
            case "OBJECT_MPMC" -> ObjectQueues.unboundedMpmc();
            case "OBJECT_MPSC" -> ObjectQueues.mpsc(capacity);
            case "OBJECT_BOUNDED_MPMC" -> ObjectQueues.mpmc(capacity);
            case SPSC_ARRAY -> new SpscArrayQueue<>(capacity);
            case SPSC_UNBOUNDED -> new SpscUnboundedArrayQueue<>(Math.max(capacity, 16));
            case SPSC_VAR_HANDLE -> new SpscVarHandleArrayQueue<>(capacity);
            case SPSC_UNBOUNDED_VAR_HANDLE -> new SpscUnboundedVarHandleArrayQueue<>(Math.max(capacity, 16));
            case MPSC_ARRAY -> new MpscArrayQueue<>(capacity);
            case MPSC_VAR_HANDLE -> new MpscVarHandleArrayQueue<>(capacity);
            case MPMC_ARRAY -> new MpmcArrayQueue<>(Math.max(capacity, 2));
            case MPMC_VAR_HANDLE -> new MpmcVarHandleArrayQueue<>(Math.max(capacity, 2));
            case MPMC_XADD -> new MpmcUnboundedXaddArrayQueue<>(XADD_CHUNK, XADD_POOLED_CHUNKS);
            case ARRAY_BLOCKING -> new ArrayBlockingQueue<>(capacity);
            case LINKED_BLOCKING -> new LinkedBlockingQueue<>(capacity);
            case CONCURRENT_LINKED -> new ConcurrentLinkedQueue<>();
            case AGRONA_QUEUE -> new OneToOneConcurrentArrayQueue<>(capacity);
            default -> throw new IllegalArgumentException("No queue of objects is named " + job.queue());
        };
    }

    private static boolean blocks(Job job) {
        return !job.text("wait").isEmpty() && !job.text("wait").equals("POLL");
    }
}
