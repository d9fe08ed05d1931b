package io.fenceline.internal.longs.common;

import io.fenceline.Engine;
import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.Wait;
import io.fenceline.internal.life.LifeCycle;
import io.fenceline.internal.wait.EventWaiter;
import java.util.OptionalLong;

/** A bare queue with checked endpoints and a life cycle: what a builder gives. */
public final class EndpointQueue extends LifeCycle implements LongQueue {
    final BareQueue bare;
    final QueueSpec spec;

    /** A receiver has seen the end, though others may not have counted their last values yet. */
    volatile boolean drained;

    private final Engine engine;
    private final Wait wait;

    public EndpointQueue(BareQueue bare, QueueSpec spec, Engine engine, Wait wait) {
        super(
                "sender",
                spec.shape().manySenders,
                spec.shape().manyReceivers,
                spec.shape().sharesRoom());
        this.bare = bare;
        this.spec = spec;
        this.engine = engine;
        this.wait = wait;
    }

    @Override
    public LongSender sender() {
        synchronized (lock) {
            if (orphanOrVacancy(senders) instanceof Sender orphan) {
                return orphan;
            }
            Sender sender = Sender.of(bare.openWriter());
            var sleep = spec.shape().sharesRoom() ? EventWaiter.Sleep.UNTIL_SIGNAL : EventWaiter.Sleep.WITH_NAPS;
            sender.attach(this, new EventWaiter(wait, receivers.audience, sleep));
            return join(senders, sender);
        }
    }

    @Override
    public LongReceiver receiver() {
        synchronized (lock) {
            if (orphanOrVacancy(receivers) instanceof Receiver orphan) {
                return orphan;
            }
            Receiver receiver = Receiver.of(bare.openReader());
            receiver.attach(this, new EventWaiter(wait, senders.audience, EventWaiter.Sleep.UNTIL_SIGNAL));
            return join(receivers, receiver);
        }
    }

    @Override
    public long size() {
        synchronized (lock) {
            return isAborted() ? 0 : bare.size();
        }
    }

    @Override
    public OptionalLong capacity() {
        return spec.isBounded() && !spec.shape().fanIn ? OptionalLong.of(spec.capacity()) : OptionalLong.empty();
    }

    @Override
    public Engine engine() {
        return engine;
    }

    @Override
    public long footprint() {
        synchronized (lock) {
            return isFreed() ? 0 : bare.footprint();
        }
    }

    @Override
    public void close() {
        abort();
    }

    @Override
    protected boolean hasValues() {
        return sizeInCall() > 0;
    }

    @Override
    protected boolean hasRoom() {
        return sizeInCall() < spec.capacity();
    }

    /** The caller's open endpoint keeps the memory there, and a ring that senders share needs no lock to count. */
    private long sizeInCall() {
        return spec.shape().sharesRoom() ? bare.size() : size();
    }

    @Override
    protected void free() {
        bare.free();
    }

    @Override
    public String toString() {
        return "LongQueue[" + spec.row().algorithm() + " on " + engine + ", size " + size() + "]";
    }
}
