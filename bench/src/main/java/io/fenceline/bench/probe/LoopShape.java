package io.fenceline.bench.probe;

/** The loop around a queue's calls. The JIT compiles each in its own way, and a queue can be quick in one alone. */
public enum LoopShape {
    /** The sender stops after every 2^20 values, until the receiver has them all. */
    STOP_AND_GO(Probe.PIPELINE, "stop and go"),
    /** The sender is always asked for more before it is done. */
    STEADY(Probe.PIPELINE, "steady"),
    /** A loop that is entered once, and so is compiled while it runs. */
    LONG_LOOP(Probe.PLAIN, "one long loop"),
    /** The same, calling through method references. */
    BY_REFERENCE(Probe.PLAIN, "method reference");

    public final Probe probe;
    public final String label;

    LoopShape(Probe probe, String label) {
        this.probe = probe;
        this.label = label;
    }

    boolean isOf(Job job) {
        return job.text("shape").equals(name());
    }
}
