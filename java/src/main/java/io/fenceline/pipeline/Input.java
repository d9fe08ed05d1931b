package io.fenceline.pipeline;

import java.util.concurrent.TimeUnit;

/**
 * The way into a {@link Pipeline}. It belongs to the first thread that uses it; another gets
 * {@link WrongThreadException}. Its calls throw {@link PipelineException} once a stage has failed, and
 * {@link io.fenceline.QueueClosedException} once the pipeline is closed or aborted.
 *
 * <p>This interface is not meant to be implemented elsewhere, and may gain default methods.
 *
 * @param <T> the type of the values
 */
public interface Input<T> {
    /**
     * Puts a value, waiting for room.
     *
     * @param value not null
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    void put(T value) throws InterruptedException;

    /**
     * Puts a value if there is room.
     *
     * @param value not null
     * @return true if the value was put, false if there was no room
     */
    boolean offer(T value);

    /**
     * Puts a value, waiting a limited time for room.
     *
     * @param value not null
     * @param timeout how long to wait
     * @param unit its unit
     * @return whether room came in time
     * @throws InterruptedException if the thread is interrupted on entry or while it waits
     */
    boolean offer(T value, long timeout, TimeUnit unit) throws InterruptedException;

    /**
     * Frees this input for the next thread that uses it. If a living thread owns it, only that thread may call this.
     */
    void detach();
}
