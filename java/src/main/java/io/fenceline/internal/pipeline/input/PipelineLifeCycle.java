package io.fenceline.internal.pipeline.input;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.life.LifeCycle;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.wait.EventCount;

/** A pipeline's life. Its one endpoint is its input, and its edges are freed once that is shut and the threads have ended. */
public final class PipelineLifeCycle extends LifeCycle {
    private final EventCount room;
    private final StopSignal stop;
    private final Runnable freeEdges;
    private boolean threadsEnded;

    public PipelineLifeCycle(PipelineInput<?> input, StopSignal stop, Runnable freeEdges) {
        super("pipeline's input");
        this.room = input.out.room;
        this.stop = stop;
        this.freeEdges = freeEdges;
        input.life = this;
        open(senders, () -> input);
        stop.tell(this::abort);
    }

    @Override
    public void requireOpen() {
        stop.check();
        if (isAborted()) {
            throw new QueueClosedException("The pipeline's input is closed");
        }
    }

    public void afterThreads() {
        synchronized (lock) {
            threadsEnded = true;
            freeIfUnused();
        }
    }

    @Override
    protected boolean isInUse() {
        return !threadsEnded;
    }

    @Override
    protected void wakeAll() {
        room.wakeAll();
    }

    @Override
    protected void free() {
        freeEdges.run();
    }
}
