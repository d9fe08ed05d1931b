package io.fenceline.internal.pipeline.plan;

import io.fenceline.internal.pipeline.edge.OutEdges;
import org.jspecify.annotations.Nullable;

/** What lies behind the consumer that a one-to-many function is given. That consumer can throw no checked exception. */
final class Emitter<A> {
    private final OutEdges<A> onward;

    /** The stage's thread while the function runs. No other thread can ever read itself here. */
    private @Nullable Thread caller;

    /** A send was interrupted. The stage must fail even if the function swallows the exception. */
    private @Nullable InterruptedException interruption;

    Emitter(OutEdges<A> onward) {
        this.onward = onward;
    }

    void beginCalls() {
        caller = Thread.currentThread();
    }

    void endCalls() throws InterruptedException {
        caller = null;
        if (interruption != null) {
            throw interruption;
        }
    }

    void requireInCall() {
        if (caller != Thread.currentThread()) {
            throw new WrongThreadException(
                    "mapMulti's consumer may be used only by its function, on the stage's thread");
        }
    }

    void send(A values, int count) {
        try {
            onward.send(values, 0, count);
        } catch (InterruptedException e) {
            interruption = e;
            throw new IllegalStateException("The stage was interrupted", e);
        }
    }
}
