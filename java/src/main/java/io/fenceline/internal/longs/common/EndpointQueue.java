package io.fenceline.internal.longs.common;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.life.Side;
import java.util.OptionalLong;

/** A bare queue with its life cycle: it hands out endpoints, ends streams, aborts, and frees the core when nobody can reach it. */
public final class EndpointQueue implements LongQueue {
    /** Guards the life cycle of the queue and its endpoints. RingSender and receiving take it only for a first call. */
    final Object lock = new Object();

    final Side senders;
    final Side receivers = new Side("receiver", null);
    final BareQueue bare;
    final QueueSpec spec;
    final Wait wait;

    /** A receiver has seen the end, though others may not have counted their last values yet. */
    volatile boolean drained;

    private final Engine engine;
    private boolean aborted;
    private boolean freed;

    public EndpointQueue(BareQueue bare, QueueSpec spec, Engine engine, Wait wait) {
        this.senders = new Side("sender", spec.takesManyReceivers() ? () -> size() > 0 : null);
        this.bare = bare;
        this.spec = spec;
        this.engine = engine;
        this.wait = wait;
    }

    @Override
    public LongSender sender() {
        synchronized (lock) {
            if (!aborted && !spec.takesManySenders() && senders.orphan() instanceof Sender orphan) {
                orphan.detach();
                return orphan;
            }
            requireVacancy(senders, spec.takesManySenders());
            Sender sender = Sender.of(bare.openWriter());
            sender.join(this, senders);
            return sender;
        }
    }

    @Override
    public LongReceiver receiver() {
        synchronized (lock) {
            if (!aborted && !spec.takesManyReceivers() && receivers.orphan() instanceof Receiver orphan) {
                orphan.detach();
                return orphan;
            }
            requireVacancy(receivers, spec.takesManyReceivers());
            Receiver receiver = Receiver.of(bare.openReader());
            receiver.join(this, receivers);
            return receiver;
        }
    }

    @Override
    public long size() {
        synchronized (lock) {
            return aborted ? 0 : bare.size();
        }
    }

    @Override
    public OptionalLong capacity() {
        return spec.isBounded() && !spec.fanIn() ? OptionalLong.of(spec.capacity()) : OptionalLong.empty();
    }

    @Override
    public Engine engine() {
        return engine;
    }

    @Override
    public long footprint() {
        synchronized (lock) {
            return freed ? 0 : bare.footprint();
        }
    }

    @Override
    public void close() {
        synchronized (lock) {
            aborted = true;
            senders.revokePermits();
            receivers.revokePermits();
            wakeAll();
            senders.closeIdle();
            receivers.closeIdle();
            freeIfUnused();
        }
    }

    @Override
    public String toString() {
        return "LongQueue[" + spec.algorithm() + " on " + engine + ", size " + size() + "]";
    }

    /** For a caller that keeps the rules of {@link BareQueue} itself, and makes no other use of this queue. */
    public BareQueue bare() {
        return bare;
    }

    void requireNotAborted() {
        if (aborted) {
            throw new QueueClosedException("The queue is closed");
        }
    }

    /** Called under the lock by an endpoint that has just closed. */
    void remove(Endpoint endpoint, Side side) {
        side.remove(endpoint);
        // An abort is not an end of stream: a receiver must not take it for one and think that it has seen everything.
        if (side.isEmpty() && !aborted) {
            side.ended = true;
            senders.revokePermits();
        }
        // Also when the stream goes on, because the close may have left memory for the others to reclaim or use.
        wakeAll();
        freeIfUnused();
    }

    private void wakeAll() {
        senders.audience.wakeAll();
        receivers.audience.wakeAll();
    }

    private void requireVacancy(Side side, boolean takesMany) {
        requireNotAborted();
        if (side.ended) {
            throw new QueueClosedException("Every " + side.role
                    + " of the queue has been closed, and that is final. Keep one open for as long as others may join");
        }
        if (!takesMany && !side.isEmpty()) {
            throw new IllegalStateException("This queue takes one " + side.role + " and has it. To pass a " + side.role
                    + " to another thread, call its detach()");
        }
    }

    private void freeIfUnused() {
        if (aborted && !freed && senders.isEmpty() && receivers.isEmpty()) {
            freed = true;
            bare.free();
        }
    }
}
