package io.fenceline.bench.probe;

import com.lmax.disruptor.BlockingWaitStrategy;
import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SleepingWaitStrategy;
import com.lmax.disruptor.WaitStrategy;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import io.fenceline.bench.probe.EventCheck.Event;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.event.EventHandler;
import io.fenceline.event.EventRing;
import io.fenceline.event.EventSender;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/** An {@link EventRing} and a Disruptor with the same graph, events, handlers and capacity. */
final class EventRings {
    /** A ring that cannot pin would say so in every round. The field keeps the logger, and so its level, alive. */
    private static final Logger LOG = Logger.getLogger("io.fenceline");

    static {
        LOG.setLevel(Level.WARNING);
    }

    private EventRings() {}

    /** A running ring. */
    interface Ring {
        /** For the calling thread. */
        Sender sender();

        /** Waits for the handlers' threads to end. */
        void close() throws InterruptedException;
    }

    /** Sends so many values, a stride apart, with one claim for each. */
    interface Sender {
        void send(long first, int count) throws InterruptedException;
    }

    /** Where an event ring puts each handler by itself. Disruptor places nothing, so it is given the same CPUs. */
    static List<Integer> handlerCpus(EventGraph graph) {
        EventHandler<Event> idle = (_, _, _) -> {};
        try (EventRing<Event> ring = startOurs(graph, 1, Collections.nCopies(graph.handlers(), idle))) {
            return cpusOf(ring);
        }
    }

    static Ring start(Job job, EventGraph graph, List<EventCheck> checks, List<Integer> cpus) {
        return job.way().equals(Job.PEER)
                ? new OfDisruptor(job, graph, checks, cpus)
                : new OfFenceline(startOurs(graph, job.capacity(), checks), cpus);
    }

    private static EventRing<Event> startOurs(
            EventGraph graph, int capacity, List<? extends EventHandler<Event>> handlers) {
        EventRing.Builder<Event> builder = EventRing.builder(Event::new, capacity);
        for (int i = 0; i < graph.handlers(); i++) {
            builder.handler(nameOf(i), handlers.get(i))
                    .after(graph.after.get(i).stream().map(EventRings::nameOf).toArray(String[]::new));
        }
        return (graph.senders > 1 ? builder.manySenders() : builder).start();
    }

    private static String nameOf(int handler) {
        return "check" + handler;
    }

    private static List<Integer> cpusOf(EventRing<?> ring) {
        return ring.snapshot().stream()
                .map(handler -> handler.cpu().orElse(Job.UNPINNED))
                .toList();
    }

    private static final class OfFenceline implements Ring {
        private final EventRing<Event> ring;

        OfFenceline(EventRing<Event> ring, List<Integer> cpus) {
            this.ring = ring;
            if (!cpusOf(ring).equals(cpus)) {
                ring.close();
                throw new IllegalStateException("The handlers were expected on " + cpus + ", not on " + cpusOf(ring));
            }
        }

        @Override
        public Sender sender() {
            EventSender<Event> out = ring.sender();
            return (first, count) -> {
                for (int i = 0; i < count; i++) {
                    out.claim().value = first + (long) i * EventCheck.STRIDE;
                    out.commit();
                }
            };
        }

        @Override
        public void close() {
            ring.close();
        }
    }

    private static final class OfDisruptor implements Ring {
        private final List<Thread> threads = new ArrayList<>();
        private final Disruptor<Event> disruptor;

        OfDisruptor(Job job, EventGraph graph, List<EventCheck> checks, List<Integer> cpus) {
            disruptor = new Disruptor<>(
                    Event::new,
                    job.capacity(),
                    // It asks for the threads in the order in which the handlers were added.
                    task -> newThread(cpus.get(threads.size()), task),
                    graph.senders > 1 ? ProducerType.MULTI : ProducerType.SINGLE,
                    strategy(job.queue()));
            for (int i = 0; i < graph.handlers(); i++) {
                EventCheck[] before =
                        graph.after.get(i).stream().map(checks::get).toArray(EventCheck[]::new);
                if (before.length == 0) {
                    disruptor.handleEventsWith(checks.get(i));
                } else {
                    disruptor.after(before).handleEventsWith(checks.get(i));
                }
            }
            disruptor.start();
        }

        private Thread newThread(int cpu, Runnable task) {
            Thread thread = (cpu == Job.UNPINNED ? Affinity.threadFactory() : Affinity.threadFactory(CpuSet.of(cpu)))
                    .newThread(task);
            threads.add(thread);
            return thread;
        }

        private static WaitStrategy strategy(String name) {
            return switch (name) {
                case Queues.DISRUPTOR_SPINNING -> new BusySpinWaitStrategy();
                case Queues.DISRUPTOR_YIELDING -> new YieldingWaitStrategy();
                case Queues.DISRUPTOR_SLEEPING -> new SleepingWaitStrategy();
                case Queues.DISRUPTOR_BLOCKING -> new BlockingWaitStrategy();
                default -> throw new IllegalArgumentException("No wait strategy is named " + name);
            };
        }

        @Override
        public Sender sender() {
            RingBuffer<Event> ring = disruptor.getRingBuffer();
            return (first, count) -> {
                for (int i = 0; i < count; i++) {
                    long sequence = ring.next();
                    ring.get(sequence).value = first + (long) i * EventCheck.STRIDE;
                    ring.publish(sequence);
                }
            };
        }

        @Override
        public void close() throws InterruptedException {
            disruptor.shutdown();
            for (Thread thread : threads) {
                thread.join();
            }
        }
    }
}
