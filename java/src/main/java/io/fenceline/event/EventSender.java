package io.fenceline.event;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The way into an {@link EventRing}: claim an event, fill it in, and commit it. A sender belongs to the first thread that uses
 * it, and another gets {@link WrongThreadException}. Its calls throw {@link io.fenceline.pipeline.PipelineException} once a
 * handler has failed, and {@link io.fenceline.QueueClosedException} once it or its ring is closed.
 *
 * <p>A sender has one claim open at a time; any other order of calls gives {@link IllegalStateException}. A claimed event still
 * holds what was last written into it. With many senders, the handlers wait at an open claim, so keep it short.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 *
 * @param <E> the type of the events
 */
public interface EventSender<E> extends AutoCloseable {
    /**
     * Claims the next event, waiting for room.
     *
     * @return the event
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     * @throws IllegalStateException if one of the ring's own handlers would have to wait
     */
    E claim() throws InterruptedException;

    /**
     * Claims the next event if there is room.
     *
     * @return the event, or null if the ring is full
     */
    @SuppressWarnings("exports") // Users need not have JSpecify to compile against this.
    @Nullable
    E tryClaim();

    /**
     * Claims the next event, waiting a limited time for room.
     *
     * @param timeout how long
     * @param unit its unit
     * @return the event, or null if no room came in time
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    @SuppressWarnings("exports")
    @Nullable
    E tryClaim(long timeout, TimeUnit unit) throws InterruptedException;

    /** Gives the claimed event to the handlers. If this returns, a {@link EventRing#close() close} will deliver it. */
    void commit();

    /** Gives up the claim. No handler sees the event. */
    void abort();

    /** Lets another thread use this sender. It is for the thread that has been using it, and has no claim open. */
    void detach();

    /**
     * Closes this sender, and aborts its open claim. The ring carries on, and gives out another sender if it is asked.
     *
     * @throws WrongThreadException if another live thread owns it
     */
    @Override
    void close();
}
