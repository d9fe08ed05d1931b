package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.input.PipelineInput;
import io.fenceline.internal.pipeline.plan.Stage;

/** The thread of a source. */
public final class SourceThread<A> extends StageThread<A> {
    private final Stage.Produce<A> source;
    private final PipelineInput<A> input;

    public SourceThread(String name, Stage.Produce<A> source, InEdges<A> none, PipelineInput<A> input) {
        super(name, name, none, input.out);
        this.source = source;
        this.input = input;
    }

    @Override
    void work() {
        try {
            out.source = Thread.currentThread();
            source.run(input);
        } catch (Throwable failure) {
            // Before the close, so that a put on another thread learns the real reason.
            input.out.stop.fail(stage, failure);
        } finally {
            // The source may have handed the input to a thread of its own.
            input.shut();
        }
    }

    @Override
    public long count() {
        return out.sent();
    }
}
