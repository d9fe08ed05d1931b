package io.fenceline.pipeline;

import java.util.ArrayList;
import java.util.List;

/**
 * The thread of a feedback stage. It sends new values into the body, and those that come back either onward or in again.
 *
 * <p>The lanes back to it are unbounded, so the body always drains, and the cycle cannot deadlock. It prefers what has
 * come back to what is new, so those lanes hold little and a slow stage further on still pushes back.
 *
 * <p>It ends when its input has and the body is empty. Only the gate feeds the body, so while the gate is looking, a
 * stage that has finished all that was sent to it gets no more, provided that the same was found of the stages before
 * it. One pass from first to last is therefore exact, whatever the body drops or adds.
 */
final class Gate<A> extends Worker<A> {
    final Outlet<A> again;
    final Intake<A> returns;
    private final Step<A> admit;
    private final List<Crew<A>> body = new ArrayList<>();

    Gate(Wiring.Site<A> site, Outlet<A> again, Intake<A> returns, Stage.Loop<A> loop) {
        super(site, () -> loop.route().step(site.outlet(), again));
        this.again = again;
        this.returns = returns;
        this.admit = (batch, count) -> again.send(batch, 0, count);
    }

    /** In the order of the body. A worker that drops the last value sends nothing, so it must signal the gate itself. */
    void enclose(Worker<A> worker) {
        if (!body.contains(worker.crew)) {
            body.add(worker.crew);
        }
        worker.reportTo(crew.work);
    }

    @Override
    void fetch(Shift shift) {
        shift.next = shift.ownStep;
        shift.count = returns.poll(shift.batch, shift.pace.limit);
        if (shift.count == 0) {
            shift.next = admit;
            super.fetch(shift);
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
    void run() throws InterruptedException {
        super.run();
        again.end();
    }

    @Override
    long depth() {
        return super.depth() + returns.depth();
    }

    @Override
    void free() {
        super.free();
        returns.free();
    }
}
