package io.fenceline.bench.probe;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;
import io.fenceline.message.PeerDiedException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** A 32-byte message to another JVM and back, by blocking calls. That JVM lives as long as this one, so it is warm too. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up.
public class ProcessesBenchmark extends JobBenchmark {
    private static final Map<String, Link> LINKS = new HashMap<>();

    private Link link;
    private Pin pin;
    private long trips;
    private long heapBytesAtStart;

    public ProcessesBenchmark() {}

    /** The other JVM: takes a {@link Job#line()} and a folder, and echoes until this one has gone. */
    public static void main(String[] args) throws InterruptedException {
        Job job = Job.parse(args[0]);
        try (Link link = Link.connect(job, Path.of(args[1]));
                Pin _ = Affinity.pin(job.receiver())) {
            while (true) {
                link.send(link.receive());
            }
        } catch (IOException | PeerDiedException gone) {
            // That is how it ends.
        }
    }

    @Setup
    public void start() throws IOException, InterruptedException {
        Job parsed = job();
        Link started = LINKS.get(line);
        link = started != null ? started : Link.toNewEcho(parsed);
        LINKS.put(line, link);
        pin = Affinity.pin(parsed.sender());
        run();
        heapBytesAtStart = Readings.allocatedBy(Thread.currentThread());
    }

    @Benchmark
    public void run() throws IOException, InterruptedException {
        link.send(++trips);
        Transfer.check(link.receive() == trips);
    }

    @TearDown
    public void stop() {
        Readings.add("bytes", Readings.allocatedBy(Thread.currentThread()) - heapBytesAtStart, trips);
        link.detach();
        pin.close();
    }
}
