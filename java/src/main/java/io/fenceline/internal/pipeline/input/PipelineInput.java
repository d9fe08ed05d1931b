package io.fenceline.internal.pipeline.input;

import io.fenceline.Wait;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.run.StopSignal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;

/**
 * Where values enter a pipeline. Like a queue's endpoint it belongs to the first thread that uses it, but any thread may
 * shut it.
 *
 * <p>A put raises a flag and then checks its permit; shutting takes the permit away and then waits for the flag to fall.
 * That needs a fence on both sides, and one in every put would cost more than the put. So the closer has the JVM stop the
 * owner for a stack trace. A thread stops between two bytecodes with its stores visible, so either its flag is then
 * seen, or it has yet to check. A {@link DirectPut} is seen in the trace itself.
 */
@SuppressWarnings({"unused", "NullAway.Init"}) // The life cycle enters itself.
public final class PipelineInput<A> extends PipelineInputFields {
    private static final long CLOSE_POLL_NANOS = 100_000;

    /** On a full heap each look fails after a whole collection. This many give a put of nanoseconds ample time. */
    private static final int BLIND_LOOKS = 8;

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    public final OutEdges<A> out;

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
        life.abort();
        Thread last = owner();
        for (int blind = 0; last != null && last.isAlive(); LockSupport.parkNanos(CLOSE_POLL_NANOS)) {
            try {
                if (!(blind < BLIND_LOOKS && DirectPut.isIn(last.getStackTrace())) && !busy) {
                    break;
                }
            } catch (OutOfMemoryError noTrace) {
                // A thread that is not running is in no direct put, which never waits.
                blind = last.getState() == Thread.State.RUNNABLE ? blind + 1 : BLIND_LOOKS;
            }
        }
        evict();
    }
}

/** What lies beside the permit, between the paddings. */
abstract class PipelineInputFields extends Owned {
    static final VarHandle BUSY = VarHandles.field(MethodHandles.lookup(), "busy", boolean.class);

    /** True during a put. */
    volatile boolean busy;
}
