import io.fenceline.event.*;
import java.io.Writer;
import java.nio.file.*;
import java.util.List;
import java.util.concurrent.*;

/** Three feeds share one event ring. A matcher sees each order first, and then a journal and metrics see it side by side. */
class MarketData {
    static class Order {
        long shares; // Positive to buy, negative to sell.
        long matched;
    }

    long resting; // Each of these belongs to one handler's thread, until the ring has closed.
    long volume;

    void main() throws Exception {
        Path file = Files.createTempFile("journal", ".txt");
        try (Writer journal = Files.newBufferedWriter(file);
                EventRing<Order> ring = EventRing.builder(Order::new, 1024)
                        .manySenders()
                        .handler("matcher", (order, _, _) -> {
                            order.matched = Math.clamp(-Long.signum(order.shares) * resting, 0, Math.abs(order.shares));
                            resting += order.shares;
                        })
                        .handler("journal", (order, sequence, lastOfBatch) -> {
                            journal.write(sequence + "," + order.shares + "," + order.matched + "\n");
                            if (lastOfBatch) journal.flush();
                        })
                        .after("matcher")
                        .handler("metrics", (order, _, _) -> volume += order.matched)
                        .after("matcher")
                        .start();
                ExecutorService feeds = Executors.newFixedThreadPool(3)) {
            List<Callable<Void>> all = List.of(() -> feed(ring, 30), () -> feed(ring, -10), () -> feed(ring, -15));
            for (Future<Void> feed : feeds.invokeAll(all)) feed.get();
        } // Closing the ring waits until every handler has had every order.
        IO.println(Files.readAllLines(file).size() + " orders, " + volume + " shares matched, " + resting + " resting");
        Files.delete(file);
    }

    Void feed(EventRing<Order> ring, long shares) throws InterruptedException {
        try (EventSender<Order> out = ring.sender()) {
            for (int i = 0; i < 10_000; i++) {
                out.claim().shares = shares;
                out.commit();
            }
        }
        return null;
    }
}
