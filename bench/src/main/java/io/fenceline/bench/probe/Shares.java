package io.fenceline.bench.probe;

import java.util.LongSummaryStatistics;

/** How evenly a queue served its senders. One that backs off can be quick by starving a thread, and these show it. */
public final class Shares {
    /** The name in an answer of the smallest sender's part of all values, from 0 to 1. */
    public static final String LEAST = "leastShare";

    /** The same for the largest. */
    public static final String MOST = "mostShare";

    /** The inverse of {@link #LEAST}, for the study, where less must be better. */
    public static final String ALL_PER_LEAST = "allPerLeast";

    private Shares() {}

    /** Adds them to the {@link Readings}, given how many values each sender sent. */
    static void report(LongSummaryStatistics sent) {
        Readings.add(LEAST, sent.getMin(), sent.getSum());
        Readings.add(MOST, sent.getMax(), sent.getSum());
        Readings.add(ALL_PER_LEAST, sent.getSum(), sent.getMin());
    }
}
