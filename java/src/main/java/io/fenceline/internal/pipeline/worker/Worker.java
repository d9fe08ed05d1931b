package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.pipeline.plan.Step;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The thread of a stage that reads, or of one of a farm's workers. */
public class Worker<A> extends StageThread<A> {
    /** The values that it has taken and whose results it has sent. */
    final PublishedCounter done = new PublishedCounter();

    public final WorkerGroup<A> group;

    private final int number;
    private final ValueType<A> type;
    private final StopSignal stop;
    private final Waiter waiter;
    private final Supplier<Step<A>> step;

    /** Linked now, since the first wait may come on a full heap. */
    private final BiPredicate<Worker<A>, Batch> looking = Worker::look;

    private @Nullable Batch prepared;

    /** Who else is to hear of its progress. */
    private EventCount observer = new EventCount();

    public Worker(Site<A> site, Supplier<Step<A>> step) {
        super(site.stage(), site.name(), site.in(), site.out());
        this.group = site.group();
        this.number = group.workers.size();
        this.type = site.type();
        this.stop = site.stop();
        this.waiter = new EventWaiter(site.waiting(), group.work, EventWaiter.Sleep.SPARINGLY);
        this.step = step;
    }

    /** What changes as it runs. Made by the thread itself, so that it lies in that thread's own memory. */
    final class Batch {
        final A batch = type.newBatch();
        final Step<A> ownStep = step.get();

        /** The step for the batch in hand. */
        Step<A> next = ownStep;

        final BatchSizer sizer = new BatchSizer(type.maxBatch());
        int count;
    }

    final void reportTo(EventCount observer) {
        this.observer = observer;
    }

    /** Takes a batch into the batch, if there is one. */
    void fetch(Batch taken) {
        taken.count = group.shares ? group.share(number, taken.batch) : in.poll(taken.batch, taken.sizer.limit);
    }

    boolean isFinished() {
        return group.shares ? group.isFinished() : in.isFinished();
    }

    @Override
    public final void prepare() {
        prepared = new Batch();
    }

    @Override
    void work() throws InterruptedException {
        Batch taken = Objects.requireNonNull(prepared);
        while (true) {
            if (!look(taken)) {
                waiter.await(this, taken, looking, Waiter.FOREVER);
            }
            if (taken.count == 0) {
                // Another may have gone to sleep just before the last value was taken.
                group.work.wakeAll();
                return;
            }
            process(taken);
        }
    }

    private boolean look(Batch taken) {
        stop.check();
        fetch(taken);
        return taken.count > 0 || isFinished();
    }

    private void process(Batch taken) throws InterruptedException {
        int count = taken.count;
        // A lone value tells nothing unless the limit was all that kept it alone.
        boolean timed = !group.shares && type.maxBatch() > 1 && (count > 1 || taken.sizer.limit == 1);
        if (timed) {
            taken.sizer.start();
        }
        taken.next.process(taken.batch, count);
        if (timed) {
            taken.sizer.finish(count);
        }
        type.forget(taken.batch, count);
        done.add(count);
        observer.signal();
    }

    @Override
    public final long count() {
        return done.get();
    }
}
