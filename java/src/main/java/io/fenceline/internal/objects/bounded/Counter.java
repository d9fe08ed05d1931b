package io.fenceline.internal.objects.bounded;

import io.fenceline.internal.base.LeadingPadding;
import io.fenceline.internal.base.VarHandles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The count of one side of a {@link StampedRing}, on cache lines of its own. */
@SuppressWarnings("unused")
final class Counter extends CounterFields {
    private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;
}

/** What lies between the paddings. */
abstract class CounterFields extends LeadingPadding {
    static final VarHandle POSITION = VarHandles.field(MethodHandles.lookup(), "position", long.class);

    volatile long position;

    /** For the producers: there is room below this position. Any value that it has had is still true. */
    volatile long limit;

    /** Where this side last looked to its spacing. Threads race for it, and it is only a hint. */
    long spacedAt;
}
