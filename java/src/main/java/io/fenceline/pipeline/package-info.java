/**
 * Stages on pinned threads, joined by SPSC queues: {@link io.fenceline.pipeline.Pipeline} for objects and {@link
 * io.fenceline.pipeline.LongPipeline} for longs.
 */
@NullMarked
package io.fenceline.pipeline;

import org.jspecify.annotations.NullMarked;
