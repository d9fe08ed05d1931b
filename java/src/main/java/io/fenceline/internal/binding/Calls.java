package io.fenceline.internal.binding;

import org.jspecify.annotations.Nullable;

/**
 * The ordinary queue functions of {@code fenceline.h}, reached one way or another. Queues and endpoints are plain addresses, and the caller
 * keeps them alive. A method that makes one returns it, or a status: those are small negative numbers, which no
 * address is.
 */
public interface Calls {
    long create(
            int algorithm,
            boolean fanIn,
            int capacity,
            int segmentSize,
            int cacheSize,
            long maxBytes,
            int @Nullable [] clusters,
            long firstCount);

    void destroy(long queue);

    long size(long queue);

    long footprint(long queue);

    long openSender(long queue);

    long openReceiver(long queue);

    void closeSender(long sender);

    void closeReceiver(long receiver);

    int push(long sender, long value);

    long pop(long receiver);

    long popResume(long receiver);

    /**
     * Stands in for {@code fl_push_batch_quick} where that has no handle yet. Like that, it gives the complement of its count if
     * it stops before the queue is full, and it may do so at once.
     */
    default int pushSome(long sender, long[] values, int offset, int length) {
        return ~0;
    }

    /** The same for {@code fl_pop_batch_quick}. */
    default int popSome(long receiver, long[] into, int offset, int length) {
        return ~0;
    }
}
