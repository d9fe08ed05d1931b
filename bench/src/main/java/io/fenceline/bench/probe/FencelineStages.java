package io.fenceline.bench.probe;

import io.fenceline.pipeline.LongInput;
import io.fenceline.pipeline.LongPipeline;

/** A {@link LongPipeline} with its default way of waiting. */
final class FencelineStages extends Stages {
    private final LongPipeline pipeline;

    FencelineStages(Job job) {
        super(job);
        int batch = job.load();
        LongPipeline.Builder builder = LongPipeline.source(
                        "source", out -> produce(batch, batch == 1 ? singly(out) : inBatches(out, batch)))
                .onCpus(job.sender())
                .sink("check", this::consumeOrHalt)
                .onCpus(job.receiver())
                .edgeCapacity(job.capacity());
        pipeline = (job.way().equals(Job.UNNAMED) ? builder : builder.engine(job.engine())).start();
    }

    private static Sending singly(LongInput out) {
        return (first, count) -> {
            for (long next = first; next < first + count; next++) {
                out.put(next);
            }
        };
    }

    private static Sending inBatches(LongInput out, int batch) {
        long[] values = new long[batch];
        return (first, count) -> {
            for (long next = first; next < first + count; next += batch) {
                for (int i = 0; i < batch; i++) {
                    values[i] = next + i;
                }
                out.put(values, 0, batch);
            }
        };
    }

    /** A failure would otherwise wait in the pipeline for a close that never comes. */
    private void consumeOrHalt(long value) {
        try {
            consume(value);
        } catch (IllegalStateException e) {
            Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), e);
        }
    }

    @Override
    void close() {
        pipeline.close();
    }
}
