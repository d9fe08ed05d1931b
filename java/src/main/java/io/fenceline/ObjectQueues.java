package io.fenceline;

import io.fenceline.internal.base.Checks;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.objects.bounded.BoundedBlockingQueue;
import io.fenceline.internal.objects.mpmc.MpmcBlockingQueue;
import io.fenceline.internal.objects.mpmc.ObjectMpmc;
import io.fenceline.internal.objects.spsc.ObjectSpsc;
import io.fenceline.internal.objects.spsc.SpscBlockingQueue;
import java.util.concurrent.BlockingQueue;

/**
 * Builds {@link BlockingQueue}s of objects, which can replace the JDK's or JCTools' queues. They are pure Java, because
 * the collector must see the references, and never load the native library.
 *
 * {@snippet :
 * BlockingQueue<String> queue = ObjectQueues.spsc(1024);
 * Thread.ofPlatform().start(() -> queue.add("hello"));
 * System.out.println(queue.take()); // prints hello
 * }
 *
 * <p>All of them refuse null, keep no reference to an element that has left, and have weakly consistent iterators. If
 * the target of {@code drainTo} throws, the element that it refused stays first in the queue. Blocked calls wait as
 * {@link Wait#PARK} does.
 *
 * <table class="striped">
 * <caption>Who may call what on {@link #spsc} and {@link #unboundedSpsc}</caption>
 * <tr><th>Thread</th><th>Methods</th></tr>
 * <tr><td>The producer</td><td>{@code offer}, {@code add}, {@code addAll}, {@code put}</td></tr>
 * <tr><td>The consumer</td><td>{@code poll}, {@code take}, {@code peek}, {@code element}, {@code drainTo},
 * {@code clear}, {@code remove}, {@code removeIf}, {@code removeAll}, {@code retainAll}, an iterator's
 * {@code remove}</td></tr>
 * <tr><td>Any</td><td>{@code size}, {@code isEmpty}, {@code remainingCapacity}, {@code contains}, {@code iterator},
 * {@code stream}, {@code forEach}, {@code toArray}, {@code toString}</td></tr>
 * </table>
 *
 * <p>A role may pass to another thread through anything that orders the two, such as a lock or {@link Thread#join}. The
 * roles are <b>checked only with assertions enabled</b>. A call that overlaps another in the same role then throws
 * {@link WrongThreadException}. Otherwise two producers at once, or two consumers, lose or repeat elements.
 */
public final class ObjectQueues {
    private ObjectQueues() {}

    /**
     * A bounded queue from one producer to one consumer. {@code offer} and {@code poll} are wait-free. The only
     * allocation is a new ring after a garbage collection, because stores into a young array are cheaper. A ring of
     * more than 65,536 slots is never replaced.
     *
     * @param <E> the type of the elements
     * @param capacity exactly how many elements fit, 1 to 2^30
     * @return an empty queue
     */
    public static <E> BlockingQueue<E> spsc(int capacity) {
        Checks.requireRange("capacity", capacity, 1, QueueSpec.MAX_CAPACITY);
        return SpscBlockingQueue.of(ObjectSpsc.bounded(capacity));
    }

    /**
     * An unbounded queue from one producer to one consumer. It allocates only when its backlog outgrows its ring, and
     * to replace the ring after a garbage collection.
     *
     * @param <E> the type of the elements
     * @return an empty queue
     */
    public static <E> BlockingQueue<E> unboundedSpsc() {
        return SpscBlockingQueue.of(ObjectSpsc.unbounded());
    }

    /**
     * An unbounded queue on which any thread may call any method, fit to be the work queue of a
     * {@link java.util.concurrent.ThreadPoolExecutor}. {@code offer} and {@code poll} are linearizable and lock-free.
     * It allocates about one reference for each element. While {@code drainTo} is adding an element to its target,
     * other threads skip that element.
     *
     * @param <E> the type of the elements
     * @return an empty queue
     */
    public static <E> BlockingQueue<E> unboundedMpmc() {
        return new MpmcBlockingQueue<>(new ObjectMpmc());
    }

    /**
     * A bounded queue from many producers to one consumer, such as an event loop's or a logger's. It has the guarantees of
     * {@link #mpmc}, and a call from a second consumer, such as a pool's {@code shutdownNow}, is safe.
     *
     * @param <E> the type of the elements
     * @param capacity exactly how many elements fit, 1 to 2^30
     * @return an empty queue
     */
    public static <E> BlockingQueue<E> mpsc(int capacity) {
        return new BoundedBlockingQueue<>(capacity);
    }

    /**
     * A bounded queue on which any thread may call any method. It stands in for {@link
     * java.util.concurrent.ArrayBlockingQueue}. {@code offer} and {@code poll} are linearizable, so "full" and "empty" are true
     * when they are said, and they allocate nothing. Removing an inner element frees its place at once.
     *
     * <p>It is <b>not lock-free</b>. {@code offer} and {@code poll} take no lock, but one that reaches the cell of a thread
     * which has stopped in the middle of a call waits for that thread. Consumers also wait while another thread removes
     * or drains elements, so the target of {@code drainTo} must not itself take from the queue.
     *
     * @param <E> the type of the elements
     * @param capacity exactly how many elements fit, 1 to 2^30
     * @return an empty queue
     */
    public static <E> BlockingQueue<E> mpmc(int capacity) {
        return new BoundedBlockingQueue<>(capacity);
    }
}
