package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.pipeline.edge.InEdges;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.plan.Stage;
import io.fenceline.internal.pipeline.plan.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * The thread of a feedback stage. It sends new values into the body, and those that come back either onward or in again.
 *
 * <p>The edges back to it are unbounded, so the body always drains, and the cycle cannot deadlock. It prefers what has
 * come back to what is new, so those edges hold little and a slow stage further on still pushes back.
 *
 * <p>It ends when its input has and the body is empty. Only the feedback worker feeds the body, so while the feedback worker is looking, a
 * stage that has finished all that was sent to it gets no more, provided that the same was found of the stages before
 * it. One pass from first to last is therefore exact, whatever the body drops or adds.
 */
public final class FeedbackWorker<A> extends Worker<A> {
    public final OutEdges<A> again;
    public final InEdges<A> returns;
    private final Step<A> admit;
    private final List<WorkerGroup<A>> body = new ArrayList<>();

    public FeedbackWorker(Site<A> site, OutEdges<A> again, InEdges<A> returns, Stage.Loop<A> loop) {
        super(site, () -> loop.route().step(site.out(), again));
        this.again = again;
        this.returns = returns;
        this.admit = (batch, count) -> again.send(batch, 0, count);
    }

    /** In the order of the body. A worker that drops the last value sends nothing, so it must signal the feedback worker itself. */
    public void enclose(Worker<A> worker) {
        if (!body.contains(worker.group)) {
            body.add(worker.group);
        }
        worker.reportTo(group.work);
    }

    @Override
    void fetch(Batch taken) {
        taken.next = taken.ownStep;
        taken.count = returns.poll(taken.batch, taken.sizer.limit);
        if (taken.count == 0) {
            taken.next = admit;
            super.fetch(taken);
        }
    }

    @Override
    boolean isFinished() {
        if (!super.isFinished()) {
            return false;
        }
        for (int i = 0; i < body.size(); i++) {
            if (!body.get(i).isIdle()) {
                return false;
            }
        }
        return returns.depth() == 0;
    }

    @Override
    void work() throws InterruptedException {
        super.work();
        again.end();
    }

    @Override
    public long depth() {
        return super.depth() + returns.depth();
    }

    @Override
    public void free() {
        super.free();
        returns.free();
    }
}
