package io.fenceline.internal.event;

import io.fenceline.event.EventSender;
import io.fenceline.internal.life.Handshake;
import io.fenceline.internal.life.Owned;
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

    /** The number and the slot of its claim; for a sole sender with none, those of its next. */
    long number;

    int index;

    /** Numbers below this are known to have room. */
    long limit;

    boolean hasClaim;

    private final Waiter waiter;

    /** Linked now, since the first wait may come on a full heap. */
    @SuppressWarnings("UnnecessaryLambda")
    private final BiPredicate<EventEndpoint<E>, Object> claiming = (sender, _) -> sender.tryClaim() != null;

    EventEndpoint(EventLifeCycle<E> life) {
        this.life = life;
        this.slots = life.slots;
        this.waiter = life.waiterOn(life.receivers.audience);
    }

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
        return slots.at(index);
    }

    @Override
    public final @Nullable E tryClaim(long timeout, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(timeout);
        Waiter.checkInterrupt();
        E event = tryClaim();
        return event == null && waiter.await(this, this, claiming, nanos) ? slots.at(index) : event;
    }

    final void requireNoClaim() {
        admit();
        if (hasClaim) {
            throw claimIsOpen();
        }
    }

    final void requireClaim() {
        admit();
        if (!hasClaim) {
            throw new IllegalStateException("There is no claim to commit or abort");
        }
    }

    private static IllegalStateException claimIsOpen() {
        return new IllegalStateException("A claim is open: call commit() or abort() first");
    }

    @Override
    public final void detach() {
        if (owner() == Thread.currentThread() && hasClaim) {
            throw claimIsOpen();
        }
        super.detach();
    }

    @Override
    protected final void adopt() {
        if (hasClaim) {
            drop();
            life.senders.audience.wakeAll();
        }
    }

    @Override
    protected final void release() {
        adopt();
    }
}
