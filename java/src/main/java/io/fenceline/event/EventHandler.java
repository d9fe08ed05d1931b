package io.fenceline.event;

/**
 * What an {@link EventRing} does with its events.
 *
 * @param <E> the type of the events
 */
@FunctionalInterface
public interface EventHandler<E> {
    /**
     * Deals with one event, which the ring will use again, so keep no reference to it. What this writes into the event is
     * visible to the handlers that come after it. Handlers that run side by side must not write what the others read.
     *
     * @param event the event, in place
     * @param sequence its number, from 0. With many senders, an aborted claim leaves a gap in the numbers
     * @param lastOfBatch true if the handler may now have to wait, so that it is time to flush. The handlers after this one get
     *     the events of a batch only when this call has returned. For two or more {@link EventRing.Builder#workers workers} it is always true
     * @throws Exception to stop the ring
     */
    void onEvent(E event, long sequence, boolean lastOfBatch) throws Exception;
}
