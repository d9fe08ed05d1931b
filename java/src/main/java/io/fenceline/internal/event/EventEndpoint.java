package io.fenceline.internal.event;

import io.fenceline.event.EventSender;
import io.fenceline.internal.life.Handshake;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.wait.EventWaiter;
import io.fenceline.internal.wait.Waiter;
import java.util.concurrent.TimeUnit;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the two kinds of sender share: the waiting, and the checks off the hot path. The calls that touch the ring are in
 * the subclasses and never wait, which is what lets a close tell by a {@link Handshake} that none is running.
 */
abstract class EventEndpoint<E> extends Owned implements EventSender<E> {
    final EventLifeCycle<E> life;
    final EventSlots<E> slots;

    /** Numbers below this are known to have room. */
    long limit;

    private final EventWaiter waiter;

    /** Linked now, since the first wait may come on a full heap. */
    @SuppressWarnings("UnnecessaryLambda")
    private final BiPredicate<EventEndpoint<E>, Object> claiming = (sender, unused) -> sender.tryClaim() != null;

    EventEndpoint(EventLifeCycle<E> life) {
        this.life = life;
        this.slots = life.slots;
        this.waiter = life.waiterOn(life.receivers.audience);
        waiter.expectStream(slots.capacity >= EventLifeCycle.STREAM_BATCH);
    }

    abstract boolean hasClaim();

    /** The event of the open claim. */
    abstract E claimed();

    /** Gives up the open claim. */
    abstract void drop();

    @Override
    public final E claim() throws InterruptedException {
        Waiter.checkInterrupt();
        E event = tryClaim();
        return event != null ? event : awaitRoom();
    }

    private E awaitRoom() throws InterruptedException {
        if (life.stop.isMember(Thread.currentThread())) {
            throw new IllegalStateException(
                    "A handler cannot wait for room in its own ring, which needs that handler to make any. Use tryClaim");
        }
        waiter.await(this, this, claiming, Waiter.FOREVER);
        return claimed();
    }

    @Override
    public final @Nullable E tryClaim(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        E event = tryClaim();
        return event == null && waiter.await(this, this, claiming, nanos) ? claimed() : event;
    }

    final void requireNoClaim() {
        admit();
        if (hasClaim()) {
            throw claimIsOpen();
        }
    }

    final void requireClaim() {
        admit();
        if (!hasClaim()) {
            throw new IllegalStateException("There is no claim to commit or abort");
        }
    }

    private static IllegalStateException claimIsOpen() {
        return new IllegalStateException("A claim is open: call commit() or abort() first");
    }

    @Override
    public final void detach() {
        if (owner() == Thread.currentThread() && hasClaim()) {
            throw claimIsOpen();
        }
        super.detach();
    }

    @Override
    protected final void adopt() {
        if (hasClaim()) {
            drop();
            life.senders.audience.wakeAll();
        }
    }

    @Override
    protected final void release() {
        adopt();
    }
}
