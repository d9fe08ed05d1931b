package io.fenceline.internal.longs.common;

import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Every allocation of a queue goes through its budget, which is how footprint and maxBytes stay true. Sizes are those of
 * a 64-bit JVM with compressed references.
 */
public final class Budget {
    public static final int ARRAY_HEADER_BYTES = 16;

    /** A padded end with its share of the small objects around it. */
    public static final int END_BYTES = 512;

    /** Places in {@link #tallies}, on lines of their own: senders add to one and receivers to the other. */
    private static final int ALLOCATED = 8;

    private static final int FREED = 24;

    private final AtomicLongArray tallies = new AtomicLongArray(FREED + ALLOCATED);
    private final long limit;

    /** For a lane, the fan-in's budget, whose limit holds and which counts all that this one does. */
    private @Nullable Budget whole;

    public Budget(long maxBytes) {
        limit = maxBytes == QueueSpec.NO_LIMIT ? Long.MAX_VALUE : maxBytes;
    }

    public static Budget unlimited() {
        return new Budget(QueueSpec.NO_LIMIT);
    }

    /** Makes this a share of another budget, unless that has no room for what this one holds. */
    public boolean join(Budget other) {
        whole = other;
        return other.reserve(held());
    }

    /** Whether this is a share of a budget that has used more than half its limit. */
    public boolean isShareOfTight() {
        return whole != null && whole.held() > whole.limit / 2;
    }

    private boolean reserve(long bytes) {
        if (whole != null && !whole.reserve(bytes)) {
            return false;
        }
        long before;
        do {
            before = tallies.get(ALLOCATED);
            if (limit != Long.MAX_VALUE && before - tallies.get(FREED) + bytes > limit) {
                return false;
            }
        } while (!tallies.compareAndSet(ALLOCATED, before, before + bytes));
        return true;
    }

    /** What the factory makes, or null if its bytes would pass the limit. */
    public <T> @Nullable T allocate(long bytes, Supplier<T> factory) {
        if (!reserve(bytes)) {
            return null;
        }
        try {
            return factory.get();
        } catch (OutOfMemoryError e) {
            free(bytes);
            throw e;
        }
    }

    /** Counts a part of the empty queue, for which {@link QueueSpec} has made sure of room. */
    public void add(long bytes) {
        tallies.addAndGet(ALLOCATED, bytes);
    }

    public void free(long bytes) {
        tallies.addAndGet(FREED, bytes);
        if (whole != null) {
            whole.free(bytes);
        }
    }

    /** Under traffic it can understate, but never overstates. */
    public long held() {
        return Math.max(tallies.get(ALLOCATED) - tallies.get(FREED), 0);
    }
}
