package io.fenceline.internal.run;

import io.fenceline.QueueClosedException;
import io.fenceline.pipeline.PipelineException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** Whether a team has been stopped short, and why. The first reason stands. */
public final class StopSignal {
    /** What messages call the team, and one of its threads. */
    final String whole;

    final String member;

    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private volatile boolean stopped;
    private Runnable listener = () -> {};
    private String stage = "";
    private @Nullable Throwable failure;

    public StopSignal(String whole, String member) {
        this.whole = whole;
        this.member = member;
    }

    /** A thread to interrupt, so that it leaves its wait, or the user's. */
    void watch(Thread thread) {
        threads.add(thread);
    }

    /** Who else is to hear of a stop. Set before any thread starts. */
    public void tell(Runnable listener) {
        this.listener = listener;
    }

    public void abort() {
        stop(whole, null);
    }

    public void fail(String stage, Throwable failure) {
        stop(stage, failure);
    }

    /** Stopping allocates nothing, since the failure may be a full heap. */
    private void stop(String stage, @Nullable Throwable failure) {
        boolean first = record(stage, failure);
        // Outside the monitor, which the listener's own callers take.
        listener.run();
        if (failure != null) {
            report(stage, failure, first);
        }
    }

    public boolean isMember(Thread thread) {
        return threads.contains(thread);
    }

    /** Whether a failure may be no more than a stage's answer to being stopped. */
    private static boolean isEcho(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof QueueClosedException
                || failure instanceof PipelineException
                || failure instanceof InterruptedException
                || cause instanceof InterruptedException;
    }

    /** Nobody may ever call again to hear of it. */
    private void report(String stage, Throwable failure, boolean first) {
        // A log that writes to a channel would be closed by the stop's own interrupt.
        boolean interrupted = Thread.interrupted();
        try {
            if (!first && isEcho(failure)) {
                return;
            }
            System.getLogger("io.fenceline")
                    .log(
                            System.Logger.Level.ERROR,
                            "The " + member + " \"" + stage + "\" failed, and its " + whole + " has stopped",
                            failure);
        } catch (OutOfMemoryError e) {
            // The next call still throws it.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @SuppressWarnings("ForLoopReplaceableByForEach")
    private synchronized boolean record(String stage, @Nullable Throwable failure) {
        boolean first = !stopped;
        if (first) {
            this.stage = stage;
            this.failure = failure;
            stopped = true;
            for (int i = 0; i < threads.size(); i++) {
                threads.get(i).interrupt();
            }
        }
        return first;
    }

    public void check() {
        if (stopped) {
            checkFailure();
            throw new QueueClosedException("The " + whole + " has been aborted");
        }
    }

    /** A new exception each time, because try-with-resources cannot add one to itself as suppressed. */
    public synchronized void checkFailure() {
        if (failure != null) {
            throw Reports.failure(stage, failure);
        }
    }
}
