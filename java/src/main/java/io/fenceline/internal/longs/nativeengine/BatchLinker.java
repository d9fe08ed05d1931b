package io.fenceline.internal.longs.nativeengine;

import io.fenceline.internal.binding.Daemon;
import io.fenceline.internal.binding.Jdk;
import io.fenceline.internal.binding.QuickBatches;
import io.fenceline.internal.longs.common.QueueSpec;
import java.lang.foreign.MemorySegment;

/**
 * Links FFM's batch calls when a JVM first needs them. That would stall a stream, so a thread of its own does it and then ends.
 * Until it has, batches go through JNI, or where there is none, a value at a time.
 */
final class BatchLinker implements Runnable {
    /** Each try on a full heap costs a collection, and the JVM prints a warning for each thread that it cannot start. */
    static final long RETRY_NANOS = 1_000_000_000;

    private static volatile boolean done;
    private static volatile boolean running;
    private static volatile long dueAt = System.nanoTime();

    /** Doubles with each try. Guarded by the class. */
    private static long pauseNanos = RETRY_NANOS;

    /** Of a queue to rehearse on. */
    private final QueueSpec spec;

    private final Daemon daemon = new Daemon("fenceline-linker", this);

    BatchLinker(QueueSpec spec) {
        this.spec = spec;
    }

    /** Never waits. True pairs with the store that ends {@link #run}, which publishes the handles. */
    boolean isDoneElseStart() {
        if (isDue()) {
            start();
        }
        return done;
    }

    private static boolean isDue() {
        return !running && !done && System.nanoTime() - dueAt >= 0;
    }

    private void start() {
        synchronized (BatchLinker.class) {
            if (!isDue()) {
                return;
            }
            dueAt = System.nanoTime() + pauseNanos;
            pauseNanos *= 2;
            running = true;
        }
        try {
            daemon.start();
        } catch (VirtualMachineError | LinkageError | SecurityException noThread) {
            running = false;
        }
    }

    @Override
    public void run() {
        try {
            QuickBatches.link();
            rehearse();
            done = true;
        } catch (VirtualMachineError | LinkageError e) {
            // A later batch tries again.
        } finally {
            running = false;
        }
    }

    private void rehearse() {
        NativeQueue queue = NativeQueue.tinyOnFfm(spec);
        var writer = (NativeWriter) queue.openWriter();
        var reader = (NativeReader) queue.openReader();
        MemorySegment values = new ArrayView(this).of(new long[1]);
        for (int i = 0; i < Jdk.CALLS_TO_SETTLE; i++) {
            QuickBatches.push(writer.address, values, 0, 1);
            QuickBatches.pop(reader.address, values, 0, 1);
        }
        queue.closeWriter(writer);
        queue.closeReader(reader);
        queue.free();
    }
}
