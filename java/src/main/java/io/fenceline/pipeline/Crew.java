package io.fenceline.pipeline;

import io.fenceline.internal.wait.EventCount;
import java.util.ArrayList;
import java.util.List;

/**
 * The workers of one stage. In a farm with no order, any of them may read any of their lanes, a value at a time, so that
 * nothing waits behind a slow value while a worker is idle.
 */
final class Crew<A> {
    /** Where they sleep until there is something to read. */
    final EventCount work;

    final List<Worker<A>> workers = new ArrayList<>();
    final boolean shares;

    Crew(boolean shares) {
        this.shares = shares;
        this.work = shares ? new EventCount(() -> {}, this::hasValues) : new EventCount();
    }

    /** Takes a value for a worker, from its own lane if that has one. Each worker of a farm has one lane. */
    int share(int number, A into) {
        for (int i = 0; i < workers.size(); i++) {
            Lane<A> lane =
                    workers.get((number + i) % workers.size()).intake.lanes.getFirst();
            if (lane.depth() > 0) {
                synchronized (lane) {
                    if (lane.depth() > 0 && lane.poll(into, 1) > 0) {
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
            if (!workers.get(i).intake.isFinished()) {
                return false;
            }
        }
        return true;
    }

    /** Whether they have dealt with all that was sent to them, provided that nothing is being sent. */
    boolean isIdle() {
        long open = 0;
        for (int i = 0; i < workers.size(); i++) {
            open += workers.get(i).intake.sent() - workers.get(i).done.get();
        }
        return open == 0;
    }

    private boolean hasValues() {
        for (int i = 0; i < workers.size(); i++) {
            if (workers.get(i).intake.lanes.getFirst().depth() > 0) {
                return true;
            }
        }
        return false;
    }
}
