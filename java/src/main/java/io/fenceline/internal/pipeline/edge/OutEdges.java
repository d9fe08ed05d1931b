package io.fenceline.internal.pipeline.edge;

import io.fenceline.Wait;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The edges that one thread writes to: one, or one for each worker of a farm. An ordered farm gets the values strictly
 * in turn, which is how {@link InEdges} takes its results. Any other gets them in turn too, but a full edge is passed over.
 */
public final class OutEdges<A> extends EdgeGroup<A> {
    public final EventCount room = new EventCount();
    public final StopSignal stop;
    /** Whether the pipeline's input is what writes here, and the thread of its source if it has one. */
    public boolean isInput;

    @Nullable
    public Thread source;

    private final Waiter waiter;

    // Linked now, since the first wait may come on a full heap.
    private final BiPredicate<OutEdges<A>, A> offering = OutEdges::offerOne;

    @SuppressWarnings("UnnecessaryLambda")
    private final BiPredicate<OutEdges<A>, A> lookingForRoom = (out, unused) -> out.hasRoom();

    /** Throws if the values are no longer wanted. */
    private final Runnable check;

    public OutEdges(ValueType<A> type, Wait wait, boolean ordered, StopSignal stop, Runnable check) {
        super(type, ordered);
        this.stop = stop;
        this.waiter = new EventWaiter(wait, room, EventWaiter.Sleep.IN_LONG_STEPS);
        this.check = check;
    }

    /** Sends a batch's first value, or nothing. */
    public boolean sendOne(A batch, long timeoutNanos) throws InterruptedException {
        if (offerOne(batch)) {
            return true;
        }
        if (timeoutNanos == Waiter.FOREVER) {
            requireNoCycle();
        }
        return waiter.await(this, batch, offering, timeoutNanos);
    }

    public boolean offerOne(A batch) {
        return offer(batch, 0, 1) > 0;
    }

    /** Sends all the values. If that fails, only the first ones have been sent. */
    public void send(A values, int offset, int length) throws InterruptedException {
        for (int done = offer(values, offset, length); done < length; ) {
            requireNoCycle();
            waiter.await(this, values, lookingForRoom, Waiter.FOREVER);
            done += offer(values, offset + done, length - done);
        }
    }

    /** Sends as many of the first values as fit. */
    private int offer(A values, int offset, int length) {
        check.run();
        if (length == 0) {
            return 0;
        }
        if (edges.size() == 1) {
            return edges.getFirst().offer(values, offset, length);
        }
        return ordered ? deal(values, offset, length) : spread(values, offset, length);
    }

    private int spread(A values, int offset, int length) {
        int part = Math.ceilDiv(length, edges.size());
        int done = 0;
        for (int i = 0; i < edges.size() && done < length; i++) {
            done += edge(0).offer(values, offset + done, Math.min(part, length - done));
            turns.add(1);
        }
        return done;
    }

    /** Works out first how many values fit with no edge missing its turn, so that each edge takes its share whole. */
    private int deal(A values, int offset, int length) {
        int width = edges.size();
        long fit = Math.min(length, type.maxBatch());
        for (int i = 0; i < width && i < fit; i++) {
            fit = Math.min(fit, i + (long) width * edge(i).room());
        }
        for (int i = 0; i < width && i < fit; i++) {
            int count = 0;
            for (int at = i; at < fit; at += width) {
                type.move(values, offset + at, share, count++);
            }
            // Only a failed allocation can leave a rest, and then the next offer throws.
            for (int done = 0; done < count; ) {
                done += edge(i).offer(share, done, count - done);
            }
            type.forget(share, count);
        }
        turns.add((int) fit);
        return (int) fit;
    }

    private void requireNoCycle() {
        if (isInput && stop.isMember(Thread.currentThread()) && Thread.currentThread() != source) {
            throw new IllegalStateException("A stage cannot wait for room in its own pipeline's input, which may need"
                    + " that stage to make any. Use offer, or a feedback loop");
        }
    }

    private boolean hasRoom() {
        check.run();
        for (int i = 0; i < (ordered ? 1 : edges.size()); i++) {
            if (edge(i).room() > 0) {
                return true;
            }
        }
        return false;
    }

    public void end() {
        for (int i = 0; i < edges.size(); i++) {
            edges.get(i).end();
        }
    }
}
