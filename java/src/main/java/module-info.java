import org.jspecify.annotations.NullMarked;

/** Lock-free queues between pinned threads. Start at {@link io.fenceline.LongQueues}. */
@NullMarked
module io.fenceline {
    requires static org.jspecify;

    exports io.fenceline;
    exports io.fenceline.cpu;
    exports io.fenceline.event;
    exports io.fenceline.message;
    exports io.fenceline.pipeline;
}
