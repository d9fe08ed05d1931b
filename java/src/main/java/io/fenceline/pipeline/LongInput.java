package io.fenceline.pipeline;

import java.util.concurrent.TimeUnit;

/**
 * The way into a {@link LongPipeline}. It belongs to the first thread that uses it; another gets
 * {@link WrongThreadException}. Its calls throw {@link PipelineException} once a stage has failed, and
 * {@link io.fenceline.QueueClosedException} once the pipeline is closed or aborted.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 */
public interface LongInput {
    /**
     * Puts a value, waiting for room.
     *
     * @param value any but {@link io.fenceline.LongQueue#EMPTY}
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(long value) throws InterruptedException;

    /**
     * Puts many values, waiting for room. If it throws while it waits, the first ones may have gone in.
     *
     * @param values holds them
     * @param offset where they start
     * @param length how many there are
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(long[] values, int offset, int length) throws InterruptedException;

    /**
     * Puts a value if there is room.
     *
     * @param value any but {@link io.fenceline.LongQueue#EMPTY}
     * @return true if the value was put, false if there was no room
     */
    boolean offer(long value);

    /**
     * Puts a value, waiting a limited time for room.
     *
     * @param value any but {@link io.fenceline.LongQueue#EMPTY}
     * @param timeout how long to wait
     * @param unit its unit
     * @return whether room came in time
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Frees this input for the next thread that uses it. If a living thread owns it, only that thread may call this.
     */
    void detach();
}
