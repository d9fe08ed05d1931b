package consumer;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.Pin;

/** A user's program for JDK 21, with a queue in C and a pin. {@code scripts/check-install} builds it outside the checkout. */
public final class Pinned {
    private Pinned() {}

    @SuppressWarnings("try") // The pin only has to be open.
    public static void main(String[] args) throws InterruptedException {
        int cpu = Affinity.allowed().stream().max().orElseThrow();
        try (LongQueue queue = LongQueues.spsc(1).engine(Engine.JNI).build();
                Pin unused = Affinity.pin(cpu)) {
            queue.sender().put(42);
            System.out.println(
                    queue.receiver().take() + " on " + queue.engine() + ", pinned: " + (Affinity.currentCpu() == cpu));
        }
    }
}
