package io.fenceline.internal.pipeline.input;

import io.fenceline.Wait;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.life.Handshake;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.run.StopSignal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * Where values enter a pipeline. Like a queue's endpoint it belongs to the first thread that uses it, but any thread may
 * shut it.
 *
 * <p>A put raises a flag and then checks its permit; shutting takes the permit away and then waits, by a {@link Handshake}, for the
 * flag to fall. A {@link DirectPut} raises none.
 */
@SuppressWarnings({"unused", "NullAway.Init"}) // The life cycle enters itself.
public final class PipelineInput<A> extends PipelineInputFields {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    public final OutEdges<A> out;

    private final Handshake handshake = new Handshake(DirectPut.class, () -> busy);

    PipelineLifeCycle life;

    public PipelineInput(ValueType<A> type, Wait wait, boolean ordered, StopSignal stop) {
        this.out = new OutEdges<>(type, wait, ordered, stop, this::requireQueueOpen);
        out.isInput = true;
    }

    boolean isOpenToCaller() {
        return isAdmitted();
    }

    /** Begins a put, which must end with {@link #leave}. */
    void enter() {
        admit();
        BUSY.setOpaque(this, true);
        // Whoever takes the permit away has given the reason first, so this throws.
        if ((long) PERMIT.getOpaque(this) <= NONE) {
            leave();
            admit();
        }
    }

    /** Vouches for the put. Pairs with the load in shut. */
    void leave() {
        BUSY.setRelease(this, false);
    }

    /** Refuses later puts, and returns once none is running. A blocked one fails. */
    public void shut() {
        life.evictSenders(handshake);
    }
}

/** What lies beside the permit, between the paddings. */
abstract class PipelineInputFields extends Owned {
    static final VarHandle BUSY = VarHandles.field(MethodHandles.lookup(), "busy", boolean.class);

    /** True during a put. */
    volatile boolean busy;
}
