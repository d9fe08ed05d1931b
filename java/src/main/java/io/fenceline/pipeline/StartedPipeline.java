package io.fenceline.pipeline;

import io.fenceline.internal.pipeline.RunningPipeline;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What both kinds of pipeline do as a {@link PipelineControl}, which is sealed against a third kind. */
abstract class StartedPipeline {
    private final RunningPipeline<?> run;

    StartedPipeline(RunningPipeline<?> run) {
        this.run = run;
    }

    static <T> T requirePuts(@Nullable T input) {
        if (input == null) {
            throw new IllegalStateException("This pipeline takes its values from its source");
        }
        return input;
    }

    /** {@return each thread's CPU, count and queue depth, in the order that values pass them} */
    public List<StageSnapshot> snapshot() {
        return run.team.snapshot(StageSnapshot.class);
    }

    /** {@return why some of its threads are not pinned, or nothing if all are} */
    public Optional<String> whyUnpinned() {
        return run.team.whyUnpinned();
    }

    /** Stops the pipeline without draining it: see {@link PipelineControl#abort()}. */
    public void abort() {
        run.abort();
    }

    /** Drains the pipeline and ends its threads: see {@link PipelineControl#close()}. */
    public void close() {
        run.close();
    }
}
