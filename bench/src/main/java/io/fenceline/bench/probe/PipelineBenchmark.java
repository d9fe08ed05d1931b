package io.fenceline.bench.probe;

import io.fenceline.cpu.Pin;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The two-stage pipeline of the uSPSC paper. JMH's thread is the receiver, and an invocation ends when it has checked
 * the last value, so the score counts values delivered.
 */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class PipelineBenchmark extends JobBenchmark {
    /** The loops are entered this often so that the JIT compiles them as whole methods. */
    private static final int VALUES_PER_CALL = 1 << 14;

    private static final int STOP = -1;

    private Transfer transfer;
    private Distance distance;
    private int values;
    private int valuesPerCall;

    /** The transfers that the sender may make before the receiver is ready for them. */
    private int ahead;

    private Thread sender;
    private Pin pin;
    private long heapBytesAtStart;
    private volatile int transfersWanted;

    public PipelineBenchmark() {}

    /** By default the paper's run length, or a few milliseconds of round trips. */
    static int valuesPerTransfer(Job job) {
        return job.number("values", job.probe() == Probe.TRIP ? 1 << 10 : 1 << 20);
    }

    /** The first transfer is not timed: it waits for the sender's thread to start. */
    @Setup
    public void start() {
        Job parsed = job();
        int batch = parsed.load();
        valuesPerCall = Math.ceilDiv(VALUES_PER_CALL, batch) * batch;
        transfer = parsed.probe() == Probe.TRIP ? new RoundTrips(parsed) : Queues.transfer(parsed);
        values = Math.min(valuesPerTransfer(parsed), 1 << 20);
        distance = new Distance(parsed);
        sender = Pins.start(parsed.sender(), this::sendWhenWanted);
        pin = Pins.here(parsed.receiver());
        run();
        distance.measure(Distance.BEFORE);
        values = valuesPerTransfer(parsed);
        heapBytesAtStart = heapBytes();
        ahead = LoopShape.STEADY.isOf(parsed) ? 1 : 0;
        transfersWanted = 1 + ahead;
    }

    @Benchmark
    public void run() {
        int wanted = transfersWanted + 1;
        transfersWanted = wanted;
        receive();
    }

    private void receive() {
        for (int first = 0; first < values; first += valuesPerCall) {
            transfer.receive(first, Math.min(first + valuesPerCall, values));
        }
    }

    @TearDown
    public void stop() throws InterruptedException {
        for (int i = 0; i < ahead; i++) {
            receive();
        }
        Readings.add("bytes", heapBytes() - heapBytesAtStart, (transfersWanted - 1L) * values);
        transfersWanted = STOP;
        distance.measure(Distance.AFTER);
        sender.join();
        transfer.close();
        pin.close();
    }

    private long heapBytes() {
        return Readings.allocatedBy(Thread.currentThread()) + Readings.allocatedBy(sender);
    }

    private void sendWhenWanted() {
        for (int done = 0, wanted; (wanted = transfersWanted) != STOP; ) {
            if (wanted == done) {
                Transfer.retry();
                continue;
            }
            for (int first = 0, end = values; first < end; first += valuesPerCall) {
                transfer.send(first, Math.min(first + valuesPerCall, end));
            }
            if (++done == 1) {
                distance.echo();
            }
        }
        distance.echo();
    }
}
