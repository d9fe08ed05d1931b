package io.fenceline.internal.pipeline.plan;

import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.input.PipelineInput;
import io.fenceline.internal.run.Member;
import java.util.List;

/** One stage as the builder describes it. */
public final class Stage<A> extends Member {
    /** The work of a stage, given the places that its values go to. */
    public sealed interface Work<A> {}

    /** Runs the user's source. */
    @FunctionalInterface
    public non-sealed interface Produce<A> extends Work<A> {
        void run(PipelineInput<A> input) throws Exception;
    }

    /** Makes one thread's step. */
    @FunctionalInterface
    public non-sealed interface Transform<A> extends Work<A> {
        Step<A> step(OutEdges<A> onward);
    }

    /** A feedback stage. */
    public record Loop<A>(List<Stage<A>> body, Route<A> route) implements Work<A> {}

    /** Makes the step that sends each value that comes out of a loop's body onward, or round again. */
    @FunctionalInterface
    public interface Route<A> {
        Step<A> step(OutEdges<A> onward, OutEdges<A> again);
    }

    public final boolean ordered;
    public final Work<A> work;

    Stage(String name, int workers, boolean ordered, Work<A> work) {
        super(name, workers);
        this.ordered = ordered;
        this.work = work;
    }

    /** Passes values on unchanged. Two farms in a row need one between them, since an edge has one thread at each end. */
    public static <A> Stage<A> relayAfter(Stage<A> farm) {
        Transform<A> work = onward -> (batch, count) -> onward.send(batch, 0, count);
        return new Stage<>(farm.name + "-merge", 1, false, work);
    }
}
