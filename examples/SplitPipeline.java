import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.aeron.RemoteQueues;
import io.fenceline.pipeline.LongPipeline;
import java.net.InetSocketAddress;

/** The stages of PinnedPipeline in two JVMs. Run "front" and "back" in either order, within 10 seconds of each other. */
class SplitPipeline {
    long sum; // It belongs to the last stage's thread, until the pipeline has closed.

    void main(String[] args) throws InterruptedException {
        var address = new InetSocketAddress("127.0.0.1", args.length > 1 ? Integer.parseInt(args[1]) : 20121);
        try (RemoteQueues remote = RemoteQueues.embedded()) {
            switch (args.length == 0 ? "" : args[0]) {
                case "front" -> front(remote.longSender(address));
                case "back" -> back(remote.longReceiver(address));
                default -> throw new IllegalArgumentException("Name the half to run: front or back");
            }
        }
    }

    /** The two halves would work just as well on the endpoints of a local queue. */
    void front(LongSender out) throws InterruptedException {
        try (out;
                LongPipeline line = LongPipeline.builder()
                        .map("square", value -> value * value)
                        .sink("send", square -> send(out, square))
                        .unpinned()
                        .start()) {
            for (long value = 1; value <= 100_000; value++) line.put(value);
        } // Closing the sender waits until the other JVM holds every value.
        IO.println("The other half has every square");
    }

    void send(LongSender out, long square) {
        try {
            out.put(square);
        } catch (InterruptedException aborted) {
            throw new IllegalStateException(aborted);
        }
    }

    void back(LongReceiver in) throws InterruptedException {
        try (in;
                LongPipeline line = LongPipeline.builder()
                        .sink("add", square -> sum += square)
                        .unpinned()
                        .start()) {
            for (long square; (square = in.take()) != LongQueue.EMPTY; ) line.put(square);
        }
        IO.println("The squares add up to " + sum);
    }
}
