package io.fenceline.pipeline;

import java.util.List;
import java.util.Optional;

/** What can be done with any started pipeline, from any thread. */
public sealed interface PipelineControl extends AutoCloseable permits Pipeline, LongPipeline {
    /** {@return each thread's CPU, count and queue depth, in the order that values pass them} */
    List<StageSnapshot> snapshot();

    /** {@return why some of its threads are not pinned, or nothing if all are} */
    Optional<String> whyUnpinned();

    /**
     * Stops the pipeline without draining it, and returns at once. Its threads are interrupted, the values on their way
     * are dropped, and blocked and later puts throw {@link io.fenceline.QueueClosedException}. {@link #close()} must
     * still follow.
     */
    void abort();

    /**
     * Ends the input, waits until every value that was put has been through the sink and every thread has ended, and
     * frees the queues. With a source, it first waits for the source to return. An interrupt does not cut the wait
     * short, and is left pending. A put that another thread is blocked in throws
     * {@link io.fenceline.QueueClosedException}. Closing again does nothing, and does not repeat a failure.
     *
     * @throws PipelineException if a stage has thrown
     * @throws IllegalStateException on one of the pipeline's own threads, or if a stage has called {@code System.exit}
     */
    @Override
    void close();
}
