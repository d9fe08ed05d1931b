package io.fenceline.internal.pipeline.plan;

/** What a stage does with a batch, which it may overwrite. Each thread has a step of its own. */
@FunctionalInterface
public interface Step<A> {
    void process(A batch, int count) throws InterruptedException;
}
