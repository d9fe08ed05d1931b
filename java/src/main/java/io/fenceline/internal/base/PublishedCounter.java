package io.fenceline.internal.base;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A number that one thread changes and any may read, on cache lines of its own. */
@SuppressWarnings("unused")
public final class PublishedCounter extends PublishedCount {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;

    public PublishedCounter() {}
}

abstract class PublishedCount extends LeadingPadding {
    private static final VarHandle COUNT = VarHandles.field(MethodHandles.lookup(), "count", long.class);

    private long count;

    /** Returns the new count. */
    public final long add(int more) {
        long sum = count + more;
        set(sum);
        return sum;
    }

    /** Vouches for the work that is counted. Pairs with {@link #get}. */
    public final void set(long value) {
        COUNT.setRelease(this, value);
    }

    /** For the one thread that changes it. */
    public final long own() {
        return count;
    }

    /** For a counter that several threads change. */
    public final boolean compareAndSet(long expected, long value) {
        return COUNT.compareAndSet(this, expected, value);
    }

    /** Pairs with {@link #set}. */
    public final long get() {
        return (long) COUNT.getAcquire(this);
    }
}
