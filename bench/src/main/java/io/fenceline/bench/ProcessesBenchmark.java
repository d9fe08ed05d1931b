package io.fenceline.bench;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import io.fenceline.message.PeerDiedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A 32-byte message to another JVM and back, by blocking calls. That JVM lives as long as this one, so it is warm too. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class ProcessesBenchmark {
    private static final Map<String, Link> LINKS = new HashMap<>();

    /** A {@link Job#line()}. */
    @Param("MESSAGE_ROUND_TRIP FFM 1 PROCESSES 32768 0 1 0")
    public String job;

    private Link link;
    private Pin pin;
    private long trips;
    private long heapBytesAtStart;

    public ProcessesBenchmark() {}

    /** The other JVM: takes a {@link Job#line()} and a folder, and echoes until this one has gone. */
    public static void main(String[] args) throws InterruptedException {
        Job job = Job.parse(args[0]);
        try (Link link = Link.connect(job, Path.of(args[1]));
                Pin _ = Affinity.pin(job.placement().receiver())) {
            while (true) {
                link.send(link.receive());
            }
        } catch (IOException | PeerDiedException gone) {
            // That is how it ends.
        }
    }

    @Setup
    public void start() throws IOException, InterruptedException {
        Job parsed = Job.parse(job);
        Link started = LINKS.get(job);
        link = started != null ? started : Link.toNewEcho(parsed);
        LINKS.put(job, link);
        pin = Affinity.pin(parsed.placement().sender());
        trip();
        heapBytesAtStart = HeapBytes.allocatedBy(Thread.currentThread());
    }

    @Benchmark
    public void trip() throws IOException, InterruptedException {
        link.send(++trips);
        Transfer.check(link.receive() == trips);
    }

    @TearDown
    public void stop() {
        HeapBytes.record(HeapBytes.allocatedBy(Thread.currentThread()) - heapBytesAtStart, trips);
        link.detach();
        pin.close();
    }
}
