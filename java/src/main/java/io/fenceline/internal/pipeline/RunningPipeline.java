package io.fenceline.internal.pipeline;

import io.fenceline.Engine;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.pipeline.input.PipelineInput;
import io.fenceline.internal.pipeline.input.PipelineLifeCycle;
import io.fenceline.internal.pipeline.plan.Plan;
import io.fenceline.internal.run.Placement;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.run.Team;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** A started pipeline: its input, its edges and the team that works on them. */
public final class RunningPipeline<A> {
    public final PipelineInput<A> input;
    public final Team team;
    public final boolean hasSource;
    private final StopSignal stop;
    private final PipelineLifeCycle life;
    private volatile boolean closed;

    private RunningPipeline(Plan<A> plan, ValueType<A> type, Placement placement, StopSignal stop) {
        this.stop = stop;
        this.hasSource = plan.hasSource();
        var wiring = new Wiring<>(plan, type, placement.allow(plan.wait, hasSource ? 0 : 1), stop);
        this.input = wiring.input;
        this.life = new PipelineLifeCycle(input, stop, wiring::free);
        this.team = new Team(wiring.stageThreads, placement, stop);
    }

    public static <A> RunningPipeline<A> start(Plan<A> plan, ValueType<A> type, Engine engine) {
        plan.requireComplete();
        List<OptionalInt> given = new ArrayList<>();
        Wiring.threads(plan.stages, (stage, worker) -> given.add(stage.cpuOf(worker)));
        Placement placement = Placement.book(given, plan.placesItself, engine);
        RunningPipeline<A> run = placement.handTo(
                () -> new RunningPipeline<>(plan, type, placement, new StopSignal("pipeline", "stage")));
        run.team.start(plan.placesItself, run::close);
        return run;
    }

    public void abort() {
        stop.abort();
    }

    public void close() {
        team.requireOutsider();
        if (closed) {
            return;
        }
        if (!hasSource) {
            input.shut();
            input.out.end();
        }
        team.join();
        life.afterThreads();
        closed = true;
        stop.checkFailure();
    }
}
