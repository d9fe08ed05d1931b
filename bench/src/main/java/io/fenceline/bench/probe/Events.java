package io.fenceline.bench.probe;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import io.fenceline.cpu.Topology;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/**
 * Events through an {@link EventGraph} for a fixed time, after an untimed lap of the ring. A figure is the wall time until the
 * last handler has finished, over all events. With a "burst" the one sender sends as {@link Bursts} does, and times each burst.
 */
final class Events {
    /** The loop is entered this often so that the JIT compiles it as a whole method. */
    private static final int EVENTS_PER_CALL = 1 << 12;

    private final EventGraph graph;
    private final int capacity;
    private final int burst;
    private final long nanos;
    private final boolean crowded;
    private final List<Integer> senderCpus;
    private final Distance distance;
    private final List<EventCheck> checks;
    private final EventCheck last;
    private final EventRings.Ring ring;
    private final Phaser senders;

    /** The values that the senders have reported, which they do only between the parts of a round. */
    private final AtomicLong sent = new AtomicLong();

    // The first sender writes these while the others wait.
    private long meetings;
    private long sentAtStart;
    private long handlerBytesAtStart;
    private long startNanos;

    private Events(Job job, long millis) {
        graph = EventGraph.valueOf(job.text("graph"));
        capacity = job.capacity();
        burst = job.number("burst", 0);
        if (burst > 0 && graph.senders > 1) {
            throw new IllegalArgumentException("Bursts come from one sender: " + job.line());
        }
        nanos = TimeUnit.MILLISECONDS.toNanos(millis * job.number("span", 1));
        List<Integer> handlerCpus = job.text("unpinned").isEmpty()
                ? EventRings.handlerCpus(graph)
                : Collections.nCopies(graph.handlers(), Job.UNPINNED);
        List<Integer> free = freeCpus(job.sender(), handlerCpus);
        crowded = handlerCpus.contains(Job.UNPINNED) || free.size() < graph.senders;
        senderCpus = crowded ? Collections.nCopies(graph.senders, Job.UNPINNED) : free;
        distance = new Distance(job.with("sender", senderCpus.getFirst()).with("receiver", handlerCpus.getLast()));
        checks = IntStream.range(0, graph.handlers())
                .mapToObj(index -> new EventCheck(graph, index, distance))
                .toList();
        last = checks.getLast();
        senders = new Phaser(graph.senders);
        ring = EventRings.start(job, graph, checks, handlerCpus);
    }

    /** The CPUs that no handler has. Those on the handlers' cores come last, and of the others the wanted one first. */
    private static List<Integer> freeCpus(int wanted, List<Integer> taken) {
        Topology topology = Topology.system();
        return Affinity.allowed().stream()
                .boxed()
                .filter(cpu -> !taken.contains(cpu))
                .sorted(Comparator.comparing(
                                (Integer cpu) -> topology.siblings(cpu).stream().anyMatch(taken::contains))
                        .thenComparing(cpu -> cpu != wanted))
                .toList();
    }

    static void measure(Job job, long millis) throws InterruptedException {
        Events events;
        // A ring places its handlers around the thread that starts it.
        try (Pin _ = Pins.here(job.sender())) {
            events = new Events(job, millis);
        }
        events.run();
    }

    private void run() throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < graph.senders; i++) {
            int index = i;
            threads.add(Pins.start(senderCpus.get(index), () -> work(index)));
        }
        for (Thread thread : threads) {
            thread.join();
        }
        ring.close();
        checks.forEach(check -> Transfer.check(check.checked() == sent.get()));
    }

    private void work(int index) {
        try {
            EventRings.Sender out = ring.sender();
            Histogram times = Readings.newHistogram();
            out.send(index, capacity);
            report(capacity);
            if (index == 0) {
                begin(out);
            }
            senders.arriveAndAwaitAdvance();
            long next = index + (long) capacity * EventCheck.STRIDE;
            long bytesAtStart = Readings.allocatedBy(Thread.currentThread());
            long count = burst > 0 ? sendBursts(out, next, times) : sendStream(out, next);
            Readings.add("bytes", Readings.allocatedBy(Thread.currentThread()) - bytesAtStart, count);
            report(count);
            if (index == 0) {
                end(out);
            }
            senders.arriveAndAwaitAdvance();
            Readings.add(times);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns when every sender has reported. */
    private void report(long count) {
        sent.addAndGet(count);
        senders.arriveAndAwaitAdvance();
    }

    private void begin(EventRings.Sender out) throws InterruptedException {
        awaitHandlers(0);
        meet(out, Distance.BEFORE);
        sentAtStart = sent.get();
        handlerBytesAtStart = handlerBytes();
        startNanos = System.nanoTime();
    }

    private void end(EventRings.Sender out) throws InterruptedException {
        awaitHandlers(0);
        long elapsed = System.nanoTime() - startNanos;
        Readings.add("bytes", handlerBytes() - handlerBytesAtStart, 0);
        meet(out, Distance.AFTER);
        Readings.add("nanos", elapsed, sent.get() - sentAtStart);
    }

    private void meet(EventRings.Sender out, String figure) throws InterruptedException {
        out.send(EventCheck.MEETING, 1);
        meetings++;
        distance.measure(figure);
        awaitHandlers(0);
    }

    private long sendStream(EventRings.Sender out, long first) throws InterruptedException {
        long count = 0;
        do {
            out.send(first + count * EventCheck.STRIDE, EVENTS_PER_CALL);
            count += EVENTS_PER_CALL;
        } while (System.nanoTime() - startNanos < nanos);
        return count;
    }

    private long sendBursts(EventRings.Sender out, long first, Histogram times) throws InterruptedException {
        long count = 0;
        do {
            count = sendBurst(out, first, count, times);
        } while (System.nanoTime() - startNanos < nanos);
        return count;
    }

    private long sendBurst(EventRings.Sender out, long first, long count, Histogram times) throws InterruptedException {
        long start = Bursts.pause();
        out.send(first + count * EventCheck.STRIDE, burst);
        awaitHandlers(count + burst);
        times.recordValue(System.nanoTime() - start);
        return count + burst;
    }

    /** Waits until they have finished all that was reported, and so many events more. */
    @SuppressWarnings("ThreadPriorityCheck") // A handler may need this CPU.
    private void awaitHandlers(long more) {
        long all = sent.get() + meetings + more;
        while (last.finished() < all) {
            if (crowded) {
                Thread.yield();
            }
            Thread.onSpinWait();
        }
    }

    private long handlerBytes() {
        long bytes = 0;
        for (EventCheck check : checks) {
            bytes += check.heapBytes();
        }
        return bytes;
    }
}
