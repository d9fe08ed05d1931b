package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.edge.OutEdges;

/** One thread of a pipeline: what it reads, what it does and where it writes. */
public abstract class StageThread<A> {
    /** The stage's name, which the workers of a farm share. */
    public final String stage;

    public final String name;

    final InEdges<A> in;
    public final OutEdges<A> out;

    StageThread(String stage, String name, InEdges<A> in, OutEdges<A> out) {
        this.stage = stage;
        this.name = name;
        this.in = in;
        this.out = out;
    }

    /** Returns once it has sent all it ever will. */
    public abstract void run() throws InterruptedException;

    public abstract long count();

    public long depth() {
        return in.depth();
    }

    public void free() {
        in.free();
    }
}
