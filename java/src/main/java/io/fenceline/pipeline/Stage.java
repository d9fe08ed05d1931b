package io.fenceline.pipeline;

import java.util.List;

/** One stage as the builder describes it. */
final class Stage<A> {
    /** The work of a stage, given the places that its values go to. */
    sealed interface Work<A> {}

    /** Runs the user's source. */
    @FunctionalInterface
    non-sealed interface Produce<A> extends Work<A> {
        void run(Inlet<A> inlet) throws Exception;
    }

    /** Makes one thread's step. */
    @FunctionalInterface
    non-sealed interface Transform<A> extends Work<A> {
        Step<A> step(Outlet<A> onward);
    }

    /** A feedback stage. */
    record Loop<A>(List<Stage<A>> body, Route<A> route) implements Work<A> {}

    /** Makes the step that sends each value that comes out of a loop's body onward, or round again. */
    @FunctionalInterface
    interface Route<A> {
        Step<A> step(Outlet<A> onward, Outlet<A> again);
    }

    final String name;
    final int workers;
    final boolean ordered;
    final Work<A> work;

    /** One for each worker, or none. */
    List<Integer> cpus = List.of();

    Stage(String name, int workers, boolean ordered, Work<A> work) {
        this.name = name;
        this.workers = workers;
        this.ordered = ordered;
        this.work = work;
    }

    /** Passes values on unchanged. Two farms in a row need one between them, since a lane has one thread at each end. */
    static <A> Stage<A> relayAfter(Stage<A> farm) {
        Transform<A> work = onward -> (batch, count) -> onward.send(batch, 0, count);
        return new Stage<>(farm.name + "-merge", 1, false, work);
    }

    String threadName(int worker) {
        return workers == 1 ? name : name + "-" + worker;
    }
}
