package io.fenceline.internal.pipeline.edge;

import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.wait.EventCount;

/**
 * One SPSC queue from one thread of a pipeline to another. Its calls never block: a thread may have many edges, so it
 * sleeps on an event count of its own, which its edges signal. The pipeline sees to it that each end has one thread at a
 * time, so neither is checked here.
 */
public abstract class Edge<A> {
    final PublishedCounter sent = new PublishedCounter();
    final PublishedCounter taken = new PublishedCounter();

    private final int capacity;
    private final EventCount room;
    private final EventCount work;

    /**
     * The writer is signalled only each time the count of taken values passes a multiple of this: a power of two, and at
     * most half the capacity. So behind a slow stage it is not woken for every value, nor left asleep till the edge is dry.
     */
    private final int signalEvery;

    /** Written after the last value. */
    private volatile boolean ended;

    Edge(int capacity, EventCount room, EventCount work) {
        this.capacity = capacity;
        this.room = room;
        this.work = work;
        this.signalEvery = Integer.highestOneBit(Math.max(capacity / 2, 1));
    }

    abstract int push(A values, int offset, int length);

    abstract int pop(A into, int length);

    /** Drops the contents, once both threads are done with it. */
    abstract void free();

    /** Sends as many as fit. */
    final int offer(A values, int offset, int length) {
        int count = push(values, offset, length);
        if (count > 0) {
            afterPush(count);
        }
        return count;
    }

    public final void afterPush(int count) {
        sent.add(count);
        work.signal();
    }

    public final int poll(A into, int length) {
        int count = pop(into, length);
        if (count > 0 && (taken.add(count) & (signalEvery - 1)) < count) {
            room.signal();
        }
        return count;
    }

    final void end() {
        ended = true;
        work.wakeAll();
    }

    /** For the reader: whether it has had every value that will ever come. */
    final boolean isFinished() {
        return ended && taken.get() == sent.get();
    }

    /** For the writer: so many values will fit. */
    final int room() {
        return capacity == ValueType.UNBOUNDED ? Integer.MAX_VALUE : capacity - (int) depth();
    }

    public final long depth() {
        return Math.max(sent.get() - taken.get(), 0);
    }
}
