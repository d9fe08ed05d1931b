package io.fenceline.bench.probe;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import java.io.IOException;
import java.util.Locale;

/** One row of {@code bench/run burst}: the memory of this JVM before, during and after a burst. */
public final class Footprint {
    public static final String ROW = "%-6s %-6s %15s %15s %15s %15s %15s%n";

    /** The collector gives pages back in the background, some time after it has freed them. */
    private static final int SETTLE_MILLIS = 2000;

    private Footprint() {}

    /** Takes a queue, an engine and a length, and prints their row. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Engine engine = Engine.valueOf(args[1]);
        long length = Long.parseLong(args[2]);
        try (LongQueue queue =
                Queues.ofLongs(Job.of(Probe.PIPELINE, args[0], args[1])).build()) {
            Transfer transfer = FencelineTransfer.of(queue, 1, 1);
            long before = Jvm.residentBytes();
            transfer.send(0, length);
            long footprint = queue.footprint();
            long full = Jvm.residentBytes();
            transfer.receive(0, length);
            if (engine == Engine.JAVA) {
                System.gc();
                Thread.sleep(SETTLE_MILLIS);
            }
            System.out.printf(
                    ROW,
                    args[0],
                    engine,
                    mib(footprint),
                    mib(queue.footprint()),
                    mib(before),
                    mib(full),
                    mib(Jvm.residentBytes()));
        }
    }

    private static String mib(long bytes) {
        return String.format(Locale.ROOT, "%.1f", bytes / (double) (1 << 20));
    }
}
