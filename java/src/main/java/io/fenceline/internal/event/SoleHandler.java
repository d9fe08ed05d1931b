package io.fenceline.internal.event;

import io.fenceline.event.EventHandler;
import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.base.Slip;
import io.fenceline.internal.run.StopSignal;

/**
 * The one thread of a handler that sees every event. It takes what is there as a batch, and lets its followers have
 * the batch only when it has finished it. So they never get an event that a journal before them has not flushed.
 */
final class SoleHandler<E> extends HandlerThread<E> {
    /**
     * A batch this large spreads the price of reading the sender's counter thin. A larger one would keep the other threads
     * waiting for its end, and leave the cache before the next handler has had it.
     */
    private static final int GOOD_BATCH = 1024;

    /** With less room than this, holding back would only stall the sender. */
    private static final int LEAST_CAPACITY_TO_SLIP = 128;

    /** Each look takes a line from the sender, so a slip looks only some hundreds of nanoseconds apart. */
    private static final int PAUSES_PER_LOOK = 16;

    /** The end of what it is known to be allowed. */
    private final PublishedCounter limit = new PublishedCounter();

    /** How many events it had been given before the batch in hand. */
    private final PublishedCounter handledBefore = new PublishedCounter();

    private final Slip slip = new Slip();

    SoleHandler(HandlerPlan.Entry<E> entry, HandlerNode node, EventLifeCycle<E> life) {
        super(entry, 0, node, life);
    }

    @Override
    public void run() throws Exception {
        while (true) {
            if (!look()) {
                await();
            }
            long first = node.counter.get();
            long end = Math.min(limit.get(), first + GOOD_BATCH);
            if (end <= first) {
                return;
            }
            handle(first, end);
            node.counter.set(end);
            node.signal();
            waiter.expectStream(end - first >= EventLifeCycle.STREAM_BATCH);
            slipAfter(end - first);
        }
    }

    @Override
    boolean look() {
        life.stop.check();
        return limit.own() > node.counter.own() || extend() > 0 || life.isOver(node.counter.get());
    }

    /** Returns how many events are ready. */
    private long extend() {
        long known = limit.get();
        long end = node.limit(slots, known, Integer.MAX_VALUE);
        if (end > known) {
            limit.set(end);
        }
        return Math.max(end, known) - node.counter.get();
    }

    private void handle(long first, long end) throws Exception {
        long last = end - 1;
        while (last >= first && slots.isAborted(slots.indexOf(last))) {
            last--;
        }
        for (long number = first; number <= last; ) {
            int from = slots.indexOf(number);
            int to = (int) Math.min(slots.capacity, from + last + 1 - number);
            handleRun(from, to, number - from, last);
            number += to - from;
        }
        handledBefore.set(handled.own());
    }

    /** Slots in a row. The check for a stop makes the JIT load every field again, hence the local copies. */
    @SuppressWarnings("unchecked") // Only the factory's events are there.
    private void handleRun(int from, int to, long lapStart, long last) throws Exception {
        Object[] events = slots.events;
        boolean mayBeAborted = slots.hasStamps();
        EventHandler<? super E> handler = this.handler;
        StopSignal stop = life.stop;
        PublishedCounter handled = this.handled;
        for (int index = from; index < to; index++) {
            if (!mayBeAborted || !slots.isAborted(index)) {
                stop.check();
                handler.onEvent((E) events[index], lapStart + index, lapStart + index == last);
                handled.add(1);
            }
        }
    }

    /** In a stream, waits a few microseconds for a good batch to gather. A lone event or a burst is never held up. */
    private void slipAfter(long batch) {
        slip.count(batch);
        int good = Math.min(GOOD_BATCH, slots.capacity / 2);
        if (batch < good
                && slots.capacity >= LEAST_CAPACITY_TO_SLIP
                && life.hasOwnCores
                && slip.inStream()
                && slip.isDue()) {
            long ready;
            do {
                for (int i = 0; i < PAUSES_PER_LOOK; i++) {
                    Thread.onSpinWait();
                }
                ready = extend();
            } while (ready < good && slip.holdBack());
            slip.record(ready >= LEAST_CAPACITY_TO_SLIP / 2);
        }
    }

    /** Those of the batch in hand that it has finished have been counted, but its counter does not show them yet. */
    @Override
    public long depth() {
        return Math.max(slots.committedFrom(node.counter.get()) - (handled.get() - handledBefore.get()), 0);
    }
}
