package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.run.Task;

/** One thread of a pipeline: what it reads, what it does and where it writes. */
public abstract class StageThread<A> extends Task {
    final InEdges<A> in;
    final OutEdges<A> out;

    StageThread(String stage, String name, InEdges<A> in, OutEdges<A> out) {
        super(stage, name);
        this.in = in;
        this.out = out;
    }

    /** Returns once it has sent all it ever will. */
    abstract void work() throws InterruptedException;

    @Override
    public final void run() throws InterruptedException {
        work();
        out.end();
    }

    @Override
    public long depth() {
        return in.depth();
    }

    public void free() {
        in.free();
    }
}
