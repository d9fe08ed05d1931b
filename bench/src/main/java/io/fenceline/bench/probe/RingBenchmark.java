package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The uSPSC paper's ring of threads. JMH's thread sends messages round and takes them back; each other thread checks a
 * message, copies it into a new one and frees the old.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class RingBenchmark extends JobBenchmark {
    private static final int MESSAGES_PER_LAP = 16_384;

    private final List<Thread> others = new ArrayList<>();
    private List<LongQueue> queues;
    private LongSender out;
    private LongReceiver in;
    private Pin pin;
    private volatile boolean stopping;

    public RingBenchmark() {}

    /** The first lap is not timed: it waits for the threads to start. */
    @Setup
    public void start() {
        Job job = job();
        queues =
                Stream.generate(Queues.ofLongs(job)::build).limit(job.threads()).toList();
        for (int i = 1; i < queues.size(); i++) {
            LongReceiver from = queues.get(i - 1).receiver();
            LongSender to = queues.get(i).sender();
            others.add(Pins.start(job.cpuOf(i), () -> {
                while (forwardLap(from, to)) {}
            }));
        }
        out = queues.getFirst().sender();
        in = queues.getLast().receiver();
        pin = Affinity.pin(job.cpuOf(0));
        run();
    }

    @Benchmark
    @OperationsPerInvocation(MESSAGES_PER_LAP)
    public void run() {
        for (long number = 0; number < MESSAGES_PER_LAP; number++) {
            Transfer.check(out.offer(Messages.make(number)));
        }
        for (long number = 0; number < MESSAGES_PER_LAP; number++) {
            long message = next(in);
            Messages.check(message, number);
            Messages.free(message);
        }
    }

    @TearDown
    public void stop() throws InterruptedException {
        stopping = true;
        for (Thread thread : others) {
            thread.join();
        }
        queues.forEach(LongQueue::close);
        pin.close();
    }

    private boolean forwardLap(LongReceiver from, LongSender to) {
        for (long number = 0; number < MESSAGES_PER_LAP; number++) {
            long message = next(from);
            if (message == LongQueue.EMPTY) {
                return false;
            }
            Messages.check(message, number);
            long copy = Messages.copy(message);
            Messages.free(message);
            Transfer.check(to.offer(copy));
        }
        return true;
    }

    private long next(LongReceiver from) {
        long message;
        while ((message = from.poll()) == LongQueue.EMPTY && !stopping) {
            Transfer.retry();
        }
        return message;
    }
}
