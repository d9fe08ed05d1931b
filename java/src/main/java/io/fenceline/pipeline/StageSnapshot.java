package io.fenceline.pipeline;

import io.fenceline.internal.run.Reports;
import java.util.OptionalInt;

/** One thread of a pipeline, or of an event ring, at one moment. The bottleneck is the last stage whose {@link #depth()} stays high. */
public final class StageSnapshot {
    static {
        Reports.makeSnapshotsBy((task, cpu) -> new StageSnapshot(task.name, cpu, task.count(), task.depth()));
    }

    private final String name;
    private final OptionalInt cpu;
    private final long count;
    private final long depth;

    StageSnapshot(String name, OptionalInt cpu, long count, long depth) {
        this.name = name;
        this.cpu = cpu;
        this.count = count;
        this.depth = depth;
    }

    /**
     * {@return the thread's name} It is the name of the stage, to which a farm's workers add {@code -0}, {@code -1} and
     * so on.
     */
    public String name() {
        return name;
    }

    /** {@return the CPU that it is pinned to, if any} */
    public OptionalInt cpu() {
        return cpu;
    }

    /** {@return how many values it has dealt with; for a source, how many it has put} */
    public long count() {
        return count;
    }

    /** {@return how many values wait in the queues before it} */
    public long depth() {
        return depth;
    }

    @Override
    public String toString() {
        return name + ": " + (cpu.isPresent() ? "CPU " + cpu.getAsInt() : "unpinned") + ", count " + count + ", depth "
                + depth;
    }
}
