package io.fenceline.internal.event;

import io.fenceline.event.EventHandler;
import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.base.Slip;
import io.fenceline.internal.run.StopSignal;

/**
 * The one thread of a handler that sees every event. It takes all that is there as a batch, and lets its followers have
 * the batch only when it has finished it. So they never get an event that a journal before them has not flushed.
 */
final class SoleHandler<E> extends HandlerThread<E> {
    /** A batch this large spreads the price of reading the sender's counter, and of sharing its lines, thin. */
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
            long end = limit.get();
            if (end <= first) {
                return;
            }
            handle(first, end);
            node.counter.set(end);
            node.signal();
            slipAfter(end - first);
        }
    }

    @Override
    boolean look() {
        life.stop.check();
        return extend() > 0 || life.isOver(node.counter.get());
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
        EventSlots<E> slots = this.slots;
        EventHandler<? super E> handler = this.handler;
        StopSignal stop = life.stop;
        long count = handled.get();
        int index = slots.indexOf(first);
        for (long number = first; number <= last; number++, index = slots.after(index)) {
            if (!slots.isAborted(index)) {
                stop.check();
                handler.onEvent(slots.at(index), number, number == last);
                handled.set(++count);
            }
        }
        handledBefore.set(count);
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
