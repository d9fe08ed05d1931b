package consumer;

import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.cpu.Affinity;
import io.fenceline.message.MessageQueue;
import io.fenceline.pipeline.Pipeline;

/** A user's program that touches every exported package. {@code scripts/check-install} builds it outside the checkout. */
public final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        try (LongQueue queue = LongQueues.spsc(1).build();
                MessageQueue messages = MessageQueue.builder().inMemory(1024);
                Pipeline<String> lines = Pipeline.<String>builder()
                        .sink("print", System.out::println)
                        .unpinned()
                        .start()) {
            messages.sender().put(new byte[42]);
            queue.sender().put(messages.receiver().take().length);
            lines.put(queue.receiver().take() + " on " + queue.engine() + ", pinning: " + Affinity.isSupported());
        }
    }
}
