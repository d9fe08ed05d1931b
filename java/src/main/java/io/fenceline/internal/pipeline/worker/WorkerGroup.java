package io.fenceline.internal.pipeline.worker;

import io.fenceline.internal.pipeline.edge.Edge;
import io.fenceline.internal.wait.EventCount;
import java.util.ArrayList;
import java.util.List;

/**
 * The workers of one stage. In a farm with no order, any of them may read any of their edges, a value at a time, so that
 * nothing waits behind a slow value while a worker is idle.
 */
public final class WorkerGroup<A> {
    /** Where they sleep until there is something to read. */
    public final EventCount work;

    public final List<Worker<A>> workers = new ArrayList<>();
    final boolean shares;

    public WorkerGroup(boolean shares) {
        this.shares = shares;
        this.work = shares ? new EventCount(null, this::hasValues, false) : new EventCount();
    }

    /** Takes a value for a worker, from its own edge if that has one. Each worker of a farm has one edge. */
    int share(int number, A into) {
        for (int i = 0; i < workers.size(); i++) {
            Edge<A> edge = workers.get((number + i) % workers.size()).in.edges.getFirst();
            if (edge.depth() > 0) {
                synchronized (edge) {
                    if (edge.depth() > 0 && edge.poll(into, 1) > 0) {
                        return 1;
                    }
                }
            }
        }
        return 0;
    }

    /** Whether they have had every value that will ever come. */
    boolean isFinished() {
        for (int i = 0; i < workers.size(); i++) {
            if (!workers.get(i).in.isFinished()) {
                return false;
            }
        }
        return true;
    }

    /** Whether they have dealt with all that was sent to them, provided that nothing is being sent. */
    boolean isIdle() {
        long open = 0;
        for (int i = 0; i < workers.size(); i++) {
            open += workers.get(i).in.sent() - workers.get(i).done.get();
        }
        return open == 0;
    }

    private boolean hasValues() {
        for (int i = 0; i < workers.size(); i++) {
            if (workers.get(i).in.edges.getFirst().depth() > 0) {
                return true;
            }
        }
        return false;
    }
}
