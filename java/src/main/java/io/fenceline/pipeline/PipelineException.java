package io.fenceline.pipeline;

import java.io.Serial;

/** A stage has thrown, which has stopped its pipeline. The cause is what it threw. */
public final class PipelineException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    /** The name of the stage. */
    private final String stage;

    PipelineException(String stage, Throwable cause) {
        super("Stage \"" + stage + "\" failed: " + cause, cause);
        this.stage = stage;
    }

    /** {@return the name that the stage was given} */
    public String stage() {
        return stage;
    }
}
