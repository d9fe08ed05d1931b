package io.fenceline.internal.pipeline;

import io.fenceline.Wait;
import io.fenceline.internal.pipeline.edge.Edge;
import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.pipeline.input.PipelineInput;
import io.fenceline.internal.pipeline.plan.Plan;
import io.fenceline.internal.pipeline.plan.Stage;
import io.fenceline.internal.pipeline.worker.FeedbackWorker;
import io.fenceline.internal.pipeline.worker.Site;
import io.fenceline.internal.pipeline.worker.SourceThread;
import io.fenceline.internal.pipeline.worker.StageThread;
import io.fenceline.internal.pipeline.worker.Worker;
import io.fenceline.internal.pipeline.worker.WorkerGroup;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.wait.EventCount;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Turns a plan into threads joined by edges. */
public final class Wiring<A> {
    /** In the order of {@link #threads}. */
    final List<StageThread<A>> stageThreads = new ArrayList<>();

    final PipelineInput<A> input;
    private final ValueType<A> type;
    private final int capacity;
    private final Wait wait;
    private final StopSignal stop;

    Wiring(Plan<A> plan, ValueType<A> type, Wait wait, StopSignal stop) {
        this.type = type;
        this.capacity = plan.capacity;
        this.wait = wait;
        this.stop = stop;
        List<Stage<A>> stages = withRelays(plan.stages);
        if (stages.getFirst().work instanceof Stage.Produce<A> source) {
            String name = stages.removeFirst().name;
            input = new PipelineInput<>(type, wait, stages.getFirst().ordered, stop);
            stageThreads.add(new SourceThread<>(name, source, new InEdges<>(type, false), input));
        } else {
            input = new PipelineInput<>(type, wait, stages.getFirst().ordered, stop);
        }
        chain(input.out, stages, unused -> {});
    }

    /** Drops what is left on the edges, once no thread uses them. */
    void free() {
        for (int i = 0; i < stageThreads.size(); i++) {
            stageThreads.get(i).free();
        }
    }

    /** Each thread's stage and its number among that stage's workers, in the order that values pass them. */
    static <A> void threads(List<Stage<A>> stages, ObjIntConsumer<Stage<A>> action) {
        for (Stage<A> stage : withRelays(stages)) {
            IntStream.range(0, stage.workers).forEach(worker -> action.accept(stage, worker));
            if (stage.work instanceof Stage.Loop<A> loop) {
                threads(loop.body(), action);
            }
        }
    }

    private static <A> List<Stage<A>> withRelays(List<Stage<A>> stages) {
        List<Stage<A>> all = new ArrayList<>();
        for (Stage<A> stage : stages) {
            if (stage.workers > 1 && !all.isEmpty() && all.getLast().workers > 1) {
                all.add(Stage.relayAfter(all.getLast()));
            }
            all.add(stage);
        }
        return all;
    }

    /** Joins stages in a row behind a sender, and returns the outgoing edges of the last. */
    private List<OutEdges<A>> chain(OutEdges<A> first, List<Stage<A>> stages, Consumer<Worker<A>> made) {
        List<OutEdges<A>> previous = List.of(first);
        for (int i = 0; i < stages.size(); i++) {
            Stage<A> stage = stages.get(i);
            boolean afterOrdered = i > 0 && stages.get(i - 1).ordered;
            boolean beforeOrdered = i + 1 < stages.size() && stages.get(i + 1).ordered;
            var group = new WorkerGroup<A>(stage.workers > 1 && !stage.ordered);
            List<OutEdges<A>> outs = new ArrayList<>();
            for (int number = 0; number < stage.workers; number++) {
                var in = new InEdges<>(type, afterOrdered);
                var site = new Site<>(
                        stage.name, stage.threadName(number), group, in, out(beforeOrdered), type, wait, stop);
                Worker<A> worker = add(stage.work, site);
                group.workers.add(worker);
                join(previous, in, group.work, capacity);
                outs.add(site.out());
                made.accept(worker);
            }
            previous = outs;
        }
        return previous;
    }

    private Worker<A> add(Stage.Work<A> work, Site<A> site) {
        if (work instanceof Stage.Loop<A> loop) {
            List<Stage<A>> body = withRelays(loop.body());
            var feedback = new FeedbackWorker<>(
                    site, out(body.getFirst().ordered), new InEdges<>(type, body.getLast().ordered), loop);
            stageThreads.add(feedback);
            join(
                    chain(feedback.again, body, feedback::enclose),
                    feedback.returns,
                    feedback.group.work,
                    ValueType.UNBOUNDED);
            return feedback;
        }
        var worker = new Worker<>(site, () -> ((Stage.Transform<A>) work).step(site.out()));
        stageThreads.add(worker);
        return worker;
    }

    private OutEdges<A> out(boolean ordered) {
        return new OutEdges<>(type, wait, ordered, stop, stop::check);
    }

    private void join(List<OutEdges<A>> from, InEdges<A> to, EventCount work, int edgeCapacity) {
        for (OutEdges<A> out : from) {
            Edge<A> edge = type.newEdge(edgeCapacity, out.room, work);
            out.edges.add(edge);
            to.add(edge);
        }
    }
}
