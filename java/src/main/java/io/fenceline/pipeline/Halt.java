package io.fenceline.pipeline;

import io.fenceline.QueueClosedException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Whether a pipeline has been stopped short, and why. The first reason stands. */
final class Halt {
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private volatile boolean halted;
    private Runnable listener = () -> {};
    private String stage = "";
    private @Nullable Throwable failure;

    /** A thread to interrupt, so that it leaves its wait, or the user's. */
    void watch(Thread thread) {
        threads.add(thread);
    }

    /** Who else is to hear of a halt. Set before any thread starts. */
    void tell(Runnable listener) {
        this.listener = listener;
    }

    /** The failure is null for an abort. Allocates nothing, since the failure may be a full heap. */
    void halt(String stage, @Nullable Throwable failure) {
        record(stage, failure);
        // Outside the monitor, which the listener's own callers take.
        listener.run();
    }

    @SuppressWarnings("ForLoopReplaceableByForEach")
    private synchronized void record(String stage, @Nullable Throwable failure) {
        if (!halted) {
            this.stage = stage;
            this.failure = failure;
            halted = true;
            for (int i = 0; i < threads.size(); i++) {
                threads.get(i).interrupt();
            }
        }
    }

    void check() {
        if (halted) {
            checkFailure();
            throw new QueueClosedException("The pipeline has been aborted");
        }
    }

    /** A new exception each time, because try-with-resources cannot add one to itself as suppressed. */
    synchronized void checkFailure() {
        if (failure != null) {
            throw new PipelineException(stage, failure);
        }
    }
}
