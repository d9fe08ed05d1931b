package io.fenceline.testing;

import static org.awaitility.Awaitility.await;

import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;

/** What the collector can have. */
public final class Garbage {
    private Garbage() {}

    public static void assertCollected(WeakReference<?> reference) {
        await().pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(10)).until(() -> {
            System.gc();
            return reference.refersTo(null);
        });
    }

    /** The bytes of the heap that are reachable. */
    public static long liveBytes() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
