package io.fenceline.bench.probe;

/** The kinds of measurement. Each answers with "nanos" for its unit of work, unless it says otherwise. */
public enum Probe {
    /** A value from one thread to another. */
    PIPELINE,

    /** The same by a {@link PlainLoop}. Java only. */
    PLAIN,

    /** A new JVM's first value, and the slowest call among its first million. Java only. */
    START_UP,

    /** A value there and back. */
    TRIP,

    /** The percentiles of the time of a burst of values that follows a pause. Java only. */
    BURSTS,
    /** A value through a source and one stage. Java only. */
    STAGES,

    /** An event through all handlers of an event ring; or the percentiles of a burst of them. Java only. */
    EVENTS,

    /** A message to another process and back. Java only. */
    PROCESSES,

    /** A message once round a ring of threads. */
    RING,

    /** A send and a receive, over all threads; or the percentiles of single calls. */
    PAIRS,

    /** A value from one of several senders, over all of them; their {@link Shares}; a send's percentiles. Java only. */
    MANY_SENDERS,
    /** An increment of a shared counter, and its "attempts". */
    COUNTER,

    /** An empty call. */
    CALL,

    /** A store and a fence. */
    FENCE,

    /** The percentiles of the time from a value's intended sending to its arrival. */
    LATENCY,

    /** No measurement, but a test that the queue is correct. */
    VERIFY
}
