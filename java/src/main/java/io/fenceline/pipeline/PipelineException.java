package io.fenceline.pipeline;

import io.fenceline.internal.run.Reports;
import java.io.Serial;

/** A stage of a pipeline, or a handler of an event ring, has thrown and so stopped them all. The cause is what it threw. */
public final class PipelineException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    static {
        Reports.makeFailuresBy(PipelineException::new);
    }

    /** The name of the stage. */
    private final String stage;

    PipelineException(String stage, Throwable cause) {
        super("Stage \"" + stage + "\" failed: " + cause, cause);
        this.stage = stage;
    }

    /** {@return the name that the stage or the handler was given} */
    public String stage() {
        return stage;
    }
}
