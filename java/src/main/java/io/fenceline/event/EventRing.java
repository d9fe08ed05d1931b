package io.fenceline.event;

import io.fenceline.Wait;
import io.fenceline.internal.event.HandlerPlan;
import io.fenceline.internal.event.RunningRing;
import io.fenceline.internal.run.Reports;
import io.fenceline.pipeline.PipelineException;
import io.fenceline.pipeline.StageSnapshot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A ring of events that are made once and reused in place. Every handler sees every event, in one order, on a thread of its own,
 * after the handlers that it names. Any thread may call the methods of this class.
 *
 * {@snippet :
 * LongAdder sum = new LongAdder();
 * try (EventRing<long[]> ring = EventRing.builder(() -> new long[1], 1024)
 *                 .handler("square", (event, sequence, lastOfBatch) -> event[0] *= event[0])
 *                 .handler("add", (event, sequence, lastOfBatch) -> sum.add(event[0]))
 *                 .after("square")
 *                 .start();
 *         EventSender<long[]> out = ring.sender()) {
 *     for (long value = 1; value <= 10; value++) {
 *         out.claim()[0] = value;
 *         out.commit();
 *     }
 * } // Closing waits until every handler has had every event.
 * System.out.println(sum); // prints 385
 * }
 *
 * <p>If a handler throws, every thread is interrupted and ends, the failure is logged, and the senders and {@link #close()} throw
 * {@link PipelineException}.
 *
 * @param <E> the type of the events
 */
public final class EventRing<E> implements AutoCloseable {
    static {
        Reports.initialize(PipelineException.class, StageSnapshot.class);
    }

    private final RunningRing<E> ring;

    private EventRing(RunningRing<E> ring) {
        this.ring = ring;
    }

    /**
     * Begins a ring.
     *
     * @param <E> the type of the events
     * @param factory makes each event, when the ring starts
     * @param capacity exactly how many events there are, 1 to 2^30
     * @return a builder with no handlers
     */
    public static <E> Builder<E> builder(Supplier<E> factory, int capacity) {
        return new Builder<>(new HandlerPlan<>(factory, capacity));
    }

    /**
     * Opens a sender. On a ring that takes one, it hands out again a sender whose thread has died, with its claim aborted.
     *
     * @return the sender
     * @throws IllegalStateException if the ring takes one sender and has it
     * @throws io.fenceline.QueueClosedException if the ring is closed
     */
    public EventSender<E> sender() {
        return ring.sender();
    }

    /** {@return how many events the ring has} */
    public int capacity() {
        return ring.capacity();
    }

    /**
     * {@return each thread's CPU, count and backlog} A handler comes after those that it follows. Its {@linkplain
     * StageSnapshot#depth() depth} is the committed events that it has not finished; for workers, those that none has taken.
     */
    public List<StageSnapshot> snapshot() {
        return ring.team.snapshot(StageSnapshot.class);
    }

    /** {@return why some of its threads are not pinned, or nothing if all are} */
    public Optional<String> whyUnpinned() {
        return ring.team.whyUnpinned();
    }

    /**
     * Stops the ring without draining it, and returns at once. Its threads are interrupted, and blocked and later calls of its
     * senders throw {@link io.fenceline.QueueClosedException}. {@link #close()} must still follow.
     */
    public void abort() {
        ring.abort();
    }

    /**
     * Closes every sender, aborts their open claims, and waits until every handler has had every committed event and its thread
     * has ended. An interrupt does not cut the wait short, and is left pending. Closing again does nothing.
     *
     * @throws PipelineException if a handler has thrown
     * @throws IllegalStateException on one of the ring's own threads, or if a handler has called {@code System.exit}
     */
    @Override
    public void close() {
        ring.close();
    }

    /**
     * Collects handlers and options. A builder changes as it is called, can start many rings, and is not thread-safe. A ring has
     * at most 1,024 threads.
     *
     * @param <E> the type of the events
     */
    public static final class Builder<E> {
        private final HandlerPlan<E> plan;

        private Builder(HandlerPlan<E> plan) {
            this.plan = plan;
        }

        /**
         * Lets the ring have any number of senders, with one order over all their events. Otherwise it has one at a time.
         *
         * @return this builder
         */
        public Builder<E> manySenders() {
            plan.manySenders = true;
            return this;
        }

        /**
         * Adds a handler that sees every event.
         *
         * @param name a name of its own, which its thread gets
         * @param handler what it does
         * @return this builder
         */
        public Builder<E> handler(String name, EventHandler<? super E> handler) {
            return workers(name, 1, handler);
        }

        /**
         * Adds a handler whose events several threads share, so that each event goes to exactly one of them. A handler that comes
         * after it still gets the events in order.
         *
         * @param name a name of its own, to which its threads add {@code -0}, {@code -1} and so on
         * @param count how many threads, 1 to 1,024; with 1 this is {@link #handler}
         * @param handler is called by all of them at once
         * @return this builder
         */
        public Builder<E> workers(String name, int count, EventHandler<? super E> handler) {
            plan.add(name, count, handler);
            return this;
        }

        /**
         * Gives the handler that was added last each event only when these others have finished it.
         *
         * @param names handlers, which may be added before or after this call
         * @return this builder
         */
        public Builder<E> after(String... names) {
            plan.after(names);
            return this;
        }

        /**
         * Pins the handler that was added last. The others are placed around it. Without the native library nothing is pinned,
         * and {@link EventRing#whyUnpinned()} says so.
         *
         * @param cpus one for each of its threads
         * @return this builder
         */
        public Builder<E> onCpus(int... cpus) {
            plan.onCpus(cpus);
            return this;
        }

        /**
         * Pins no handler but those given {@link #onCpus}.
         *
         * @return this builder
         */
        public Builder<E> unpinned() {
            plan.placesItself = false;
            return this;
        }

        /**
         * Chooses how handlers and senders wait. With more threads than CPUs, counting one sender, they park whatever is chosen.
         *
         * @param wait the strategy; by default {@link Wait#PARK}
         * @return this builder
         */
        public Builder<E> waiting(Wait wait) {
            plan.wait = Objects.requireNonNull(wait, "waiting");
            return this;
        }

        /**
         * Makes the events and starts the threads.
         *
         * @return a running ring, which must be closed
         * @throws IllegalStateException if there is no handler
         * @throws IllegalArgumentException if {@link #after} was given an unknown name, if the handlers form a cycle, or if the
         *     kernel refuses a CPU that was given
         */
        public EventRing<E> start() {
            return new EventRing<>(RunningRing.start(plan));
        }
    }
}
