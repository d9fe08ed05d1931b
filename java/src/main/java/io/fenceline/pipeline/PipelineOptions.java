package io.fenceline.pipeline;

import io.fenceline.Wait;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.pipeline.plan.Plan;
import io.fenceline.internal.run.Reports;
import java.util.Objects;

/**
 * The options that both builders have. Each builder overrides them only to keep its own type in their signatures.
 *
 * @param <B> the builder
 */
abstract class PipelineOptions<B> {
    static {
        Reports.initialize(PipelineException.class, StageSnapshot.class);
    }

    abstract Plan<?> plan();

    abstract B self();

    /**
     * Pins the stage that was added last. The other stages are placed around it. Without the native library nothing is
     * pinned, and {@link PipelineControl#whyUnpinned()} says so.
     *
     * @param cpus one for each of its threads
     * @return this builder
     */
    public B onCpus(int... cpus) {
        plan().onCpus(cpus);
        return self();
    }

    /**
     * Turns automatic pinning off. A stage that was given CPUs with {@code onCpus} is still pinned.
     *
     * @return this builder
     */
    public B unpinned() {
        plan().placesItself = false;
        return self();
    }

    /**
     * Sets how many values fit on each edge. A farm has an edge to and from each worker.
     *
     * @param values 1 to 2^30; by default 1,024 objects or 32,768 longs
     * @return this builder
     */
    public B edgeCapacity(int values) {
        plan().capacity(values);
        return self();
    }

    /**
     * Makes every edge unbounded, so that no stage ever pushes back.
     *
     * @return this builder
     */
    public B unboundedEdges() {
        plan().capacity = ValueType.UNBOUNDED;
        return self();
    }

    /**
     * Chooses how stages and puts wait. With more threads than CPUs, or than a container's CPU quota allows, they
     * park, whatever is chosen.
     *
     * @param wait the strategy; by default {@link Wait#PARK}
     * @return this builder
     */
    public B waiting(Wait wait) {
        plan().wait = Objects.requireNonNull(wait, "waiting");
        return self();
    }
}
