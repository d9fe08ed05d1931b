package io.fenceline.pipeline;

import io.fenceline.internal.base.Tally;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.function.Supplier;

/** The thread of a stage that reads, or of one of a farm's workers. */
class Worker<A> extends Station<A> {
    /** The values that it has taken and whose results it has sent. */
    final Tally done = new Tally();

    final Crew<A> crew;

    private final int number;
    private final Cargo<A> cargo;
    private final Halt halt;
    private final Waiter waiter;
    private final Supplier<Step<A>> step;

    /** Who else is to hear of its progress. */
    private EventCount observer = new EventCount();

    Worker(Wiring.Site<A> site, Supplier<Step<A>> step) {
        super(site.stage(), site.name(), site.intake(), site.outlet());
        this.crew = site.crew();
        this.number = crew.workers.size();
        this.cargo = site.cargo();
        this.halt = site.halt();
        this.waiter = new EventWaiter(site.waiting(), crew.work, EventWaiter.Sleep.SPARINGLY);
        this.step = step;
    }

    /** What changes as it runs. Made by the thread itself, so that it lies in that thread's own memory. */
    final class Shift {
        final A batch = cargo.newBatch();
        final Step<A> ownStep = step.get();

        /** The step for the batch in hand. */
        Step<A> next = ownStep;

        final Pace pace = new Pace(cargo.maxBatch());
        int count;
    }

    final void reportTo(EventCount observer) {
        this.observer = observer;
    }

    /** Takes a batch into the shift, if there is one. */
    void fetch(Shift shift) {
        shift.count = crew.shares ? crew.share(number, shift.batch) : intake.poll(shift.batch, shift.pace.limit);
    }

    boolean isFinished() {
        return crew.shares ? crew.isFinished() : intake.isFinished();
    }

    @Override
    void run() throws InterruptedException {
        var shift = new Shift();
        while (true) {
            if (!look(shift)) {
                waiter.await(this, shift, Worker::look, Waiter.FOREVER);
            }
            if (shift.count == 0) {
                // Another may have gone to sleep just before the last value was taken.
                crew.work.wakeAll();
                return;
            }
            process(shift);
        }
    }

    private boolean look(Shift shift) {
        halt.check();
        fetch(shift);
        return shift.count > 0 || isFinished();
    }

    private void process(Shift shift) throws InterruptedException {
        int count = shift.count;
        // A lone value tells nothing unless the limit was all that kept it alone.
        boolean timed = !crew.shares && cargo.maxBatch() > 1 && (count > 1 || shift.pace.limit == 1);
        if (timed) {
            shift.pace.start();
        }
        shift.next.process(shift.batch, count);
        if (timed) {
            shift.pace.finish(count);
        }
        cargo.forget(shift.batch, count);
        done.add(count);
        observer.signal();
    }

    @Override
    final long count() {
        return done.get();
    }
}
