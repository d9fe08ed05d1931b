package io.fenceline.internal.pipeline.input;

import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.base.VarHandles;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.run.StopSignal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Where values enter a pipeline. Like a queue's endpoint it belongs to the first thread that uses it, but any thread may
 * shut it.
 *
 * <p>A put raises a flag and then checks its permit; shutting takes the permit away and then waits for the flag to fall.
 * That needs a fence on both sides, and one in every put would cost more than the put. So the closer has the JVM stop the
 * owner for a stack trace. A thread stops between two bytecodes with its stores visible, so either its flag is then
 * seen, or it has yet to check. A {@link DirectPut} is seen in the trace itself.
 */
@SuppressWarnings("unused")
public final class PipelineInput<A> extends PipelineInputFields {
    private static final long CLOSE_POLL_NANOS = 100_000;

    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    public final OutEdges<A> out;

    private final StopSignal stop;
    private volatile boolean shut;

    public PipelineInput(ValueType<A> type, Wait wait, boolean ordered, StopSignal stop) {
        this.stop = stop;
        this.out = new OutEdges<>(type, wait, ordered, stop, this::requireQueueOpen);
        out.isInput = true;
        stop.tell(this::alert);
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
        shut = true;
        Thread last = alert();
        if (last != null && last != Thread.currentThread()) {
            while ((DirectPut.isIn(last.getStackTrace()) || busy) && last.isAlive()) {
                LockSupport.parkNanos(CLOSE_POLL_NANOS);
            }
        }
    }

    /** Makes the next put, or a blocked one, find out what has changed. Returns the owner. */
    private synchronized @Nullable Thread alert() {
        revokePermit();
        out.room.wakeAll();
        return owner();
    }

    @Override
    protected Object lock() {
        return this;
    }

    @Override
    protected String role() {
        return "pipeline's input";
    }

    @Override
    protected void requireQueueOpen() {
        stop.check();
        if (shut) {
            throw new QueueClosedException("The pipeline's input is closed");
        }
    }
}

/** What lies beside the permit, between the paddings. */
abstract class PipelineInputFields extends Owned {
    static final VarHandle BUSY = VarHandles.field(MethodHandles.lookup(), "busy", boolean.class);

    /** True during a put. */
    volatile boolean busy;
}
