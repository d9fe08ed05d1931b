package io.fenceline.internal.event;

import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.event.EventSender;
import io.fenceline.internal.life.Handshake;
import io.fenceline.internal.life.LifeCycle;
import io.fenceline.internal.run.Placement;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.wait.EventCount;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Watcher;
import java.util.Arrays;
import java.util.Collection;

/** An event ring's life: its senders, its end, and the freeing of its events once its threads have gone. */
final class EventLifeCycle<E> extends LifeCycle implements Watcher.Chore {
    /** How long the claim of a sender that has died may hold the others up. */
    private static final long ORPHAN_NANOS = 200_000_000;

    /** So many events at once are part of a stream, and make up for a long wait with no sleep. */
    static final int STREAM_BATCH = 256;

    final EventSlots<E> slots;
    final StopSignal stop;

    /** Whether each handler, and one sender, has a CPU to itself. */
    final boolean hasOwnCores;

    private final boolean manySenders;
    private final Wait wait;
    private final Handshake handshake;
    private HandlerNode[] nodes = {};
    private HandlerNode[] lastNodes = {};

    /** The number after the last event, once no more can come. */
    private volatile long end = Long.MAX_VALUE;

    private boolean threadsEnded;

    EventLifeCycle(HandlerPlan<E> plan, EventSlots<E> slots, Placement placement, StopSignal stop) {
        super("sender", plan.manySenders, false, true);
        this.slots = slots;
        this.stop = stop;
        this.manySenders = plan.manySenders;
        this.wait = placement.allow(plan.wait, 1);
        this.hasOwnCores = placement.spareCpus() >= 1;
        this.handshake = new Handshake(manySenders ? SharingSender.class : SoleSender.class, () -> false);
        stop.tell(this::abort);
    }

    /** Before any thread starts. The handlers that none follows are those that the senders wait for. */
    void enter(Collection<HandlerNode> all) {
        nodes = all.toArray(HandlerNode[]::new);
        lastNodes = all.stream().filter(node -> !node.hasFollowers()).toArray(HandlerNode[]::new);
        for (HandlerNode node : lastNodes) {
            node.tell(receivers.audience);
        }
    }

    /** Nothing tells of a thread's death. A sole sender's claim is in nobody's way, and its successor drops it. */
    void watchSenders() {
        if (manySenders) {
            Watcher.add(this, ORPHAN_NANOS);
        }
    }

    @Override
    public long run() {
        adoptOrphans();
        return isAborted() ? Watcher.DONE : ORPHAN_NANOS;
    }

    EventSender<E> openSender() {
        return open(senders, () -> manySenders ? new SharingSender<>(this) : new SoleSender<>(this));
    }

    EventWaiter waiterOn(EventCount events) {
        return new EventWaiter(wait, events, hasOwnCores ? EventWaiter.Sleep.UNTIL_SIGNAL : EventWaiter.Sleep.CROWDED);
    }

    /** Senders may claim the numbers below this. */
    long limit() {
        return HandlerNode.slowest(lastNodes) + slots.capacity;
    }

    boolean isOver(long number) {
        return number >= end;
    }

    /** Refuses later claims and commits, aborts the open claims, and lets the handlers run to the end. */
    void endInput() {
        evictSenders(handshake);
        end = slots.counter.get();
        wakeAll();
    }

    void afterThreads() {
        Watcher.remove(this);
        synchronized (lock) {
            threadsEnded = true;
            freeIfUnused();
        }
    }

    @Override
    public void requireOpen() {
        stop.check();
        if (isAborted()) {
            throw new QueueClosedException("The event ring is closed");
        }
    }

    @Override
    protected boolean hasRoom() {
        return slots.counter.get() < limit();
    }

    @Override
    protected boolean endsWithLastEndpoint() {
        return false;
    }

    @Override
    protected boolean isInUse() {
        return !threadsEnded;
    }

    @Override
    protected void wakeAll() {
        super.wakeAll();
        for (HandlerNode node : nodes) {
            node.work.wakeAll();
        }
    }

    @Override
    protected void free() {
        Arrays.fill(slots.events, null);
    }
}
