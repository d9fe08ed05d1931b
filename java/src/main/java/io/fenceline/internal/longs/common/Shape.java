package io.fenceline.internal.longs.common;

/** What a factory of {@code LongQueues} promises: how many threads on each side, and whether there is a bound. */
public enum Shape {
    SPSC("spsc", true, false, false, false),
    UNBOUNDED_SPSC("unboundedSpsc", false, false, false, false),
    FAN_IN("fanIn", true, true, true, false),
    UNBOUNDED_FAN_IN("unboundedFanIn", false, true, true, false),
    UNBOUNDED_MPMC("unboundedMpmc", false, false, true, true),
    MPSC("mpsc", true, false, true, false),
    MPMC("mpmc", true, false, true, true);

    /** The factory's name, for messages. */
    public final String factory;

    /** For a fan-in, whether its lanes are. */
    public final boolean bounded;

    /** Whether each sender has a queue of its own, its lane. */
    public final boolean fanIn;

    public final boolean manySenders;
    public final boolean manyReceivers;

    Shape(String factory, boolean bounded, boolean fanIn, boolean manySenders, boolean manyReceivers) {
        this.factory = factory;
        this.bounded = bounded;
        this.fanIn = fanIn;
        this.manySenders = manySenders;
        this.manyReceivers = manyReceivers;
    }

    /** Whether any of several senders can use the room that a receiver leaves. */
    public boolean sharesRoom() {
        return bounded && manySenders && !fanIn;
    }
}
