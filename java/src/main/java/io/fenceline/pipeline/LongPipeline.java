package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.binding.EngineChoice;
import io.fenceline.internal.pipeline.RunningPipeline;
import io.fenceline.internal.pipeline.edge.LongValues;
import io.fenceline.internal.pipeline.input.LongPuts;
import io.fenceline.internal.pipeline.plan.LongSteps;
import io.fenceline.internal.pipeline.plan.Plan;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Pipeline} of longs. Its edges, the queues between stages, come from {@link io.fenceline.LongQueues}, and
 * it allocates nothing for each value that passes through.
 *
 * {@snippet :
 * LongAdder sum = new LongAdder();
 * try (LongPipeline pipeline = LongPipeline.builder()
 *         .map("square", value -> value * value)
 *         .sink("add", sum::add)
 *         .start()) {
 *     for (long value = 1; value <= 10; value++) {
 *         pipeline.put(value);
 *     }
 * } // Closing waits until every value has been through the sink.
 * System.out.println(sum); // prints 385
 * }
 *
 * <p>A stage takes as many waiting values as it can deal with in some 50 microseconds, up to 1,024, and sends each
 * result on as soon as it has it. It never waits for more values to arrive.
 */
public final class LongPipeline extends StartedPipeline implements PipelineControl, LongInput {
    /** 256 KiB an edge: enough for batches to form and for the two ends to keep apart. */
    private static final int DEFAULT_CAPACITY = 32_768;

    /** Null if a source has it. */
    private final @Nullable LongPuts input;

    private LongPipeline(RunningPipeline<long[]> run) {
        super(run);
        this.input = run.hasSource ? null : new LongPuts(run.input);
    }

    /**
     * A first stage that makes its own values.
     */
    @FunctionalInterface
    public interface Source {
        /**
         * Puts all its values. The input ends when this returns.
         *
         * @param out where to put them
         * @throws Exception to fail the pipeline
         */
        void run(LongInput out) throws Exception;
    }

    /**
     * Begins a pipeline that its caller puts values into.
     *
     * @return a builder with no stages
     */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Begins a pipeline whose values come from a source, on a thread of its own. Its {@code put} and {@code offer}
     * methods throw {@link IllegalStateException}.
     *
     * @param name the stage's name
     * @param source what it runs
     * @return a builder with that one stage
     */
    public static Builder source(String name, Source source) {
        Objects.requireNonNull(source, "source");
        var builder = new Builder();
        builder.plan.source(name, input -> source.run(new LongPuts(input)));
        return builder;
    }

    @Override
    public void put(long value) throws InterruptedException {
        requirePuts(input).put(value);
    }

    @Override
    public void put(long[] values, int offset, int length) throws InterruptedException {
        requirePuts(input).put(values, offset, length);
    }

    @Override
    public boolean offer(long value) {
        return requirePuts(input).offer(value);
    }

    @Override
    public boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException {
        return requirePuts(input).offer(value, timeout, unit);
    }

    @Override
    public void detach() {
        requirePuts(input).detach();
    }

    /**
     * Collects stages, in order, and options. Each stage needs a name of its own, which its thread gets. A builder
     * changes as it is called, can start many pipelines, and is not thread-safe.
     */
    public static final class Builder extends PipelineOptions<Builder> {
        private final Plan<long[]> plan = new Plan<>(DEFAULT_CAPACITY);
        private @Nullable Engine engine;

        private Builder() {}

        /**
         * Adds a stage that turns each value into another.
         *
         * @param name the stage's name
         * @param function gives the result: any but {@link io.fenceline.LongQueue#EMPTY}
         * @return this builder
         */
        public Builder map(String name, LongUnaryOperator function) {
            plan.stage(name, LongSteps.map(function));
            return this;
        }

        /**
         * Adds a stage that drops values.
         *
         * @param name the stage's name
         * @param keep true for those that go on
         * @return this builder
         */
        public Builder filter(String name, LongPredicate keep) {
            plan.stage(name, LongSteps.filter(keep));
            return this;
        }

        /**
         * Adds a stage that turns each value into any number of results, as a stream's {@code mapMulti} does.
         *
         * @param name the stage's name
         * @param function gives its results to the consumer, before it returns
         * @return this builder
         */
        public Builder mapMulti(String name, LongStream.LongMapMultiConsumer function) {
            plan.stage(name, LongSteps.mapMulti(function));
            return this;
        }

        /**
         * Adds a {@link #map} that several threads share. Results go on as they are ready, in no set order.
         *
         * @param name the stage's name
         * @param workers how many threads, 1 to 1,024
         * @param function is called by all of them at once
         * @return this builder
         */
        public Builder farm(String name, int workers, LongUnaryOperator function) {
            plan.farm(name, workers, false, LongSteps.map(function));
            return this;
        }

        /**
         * Adds a {@link #farm} whose results keep the order of its values.
         *
         * @param name the stage's name
         * @param workers how many threads, 1 to 1,024
         * @param function is called by all of them at once
         * @return this builder
         */
        public Builder orderedFarm(String name, int workers, LongUnaryOperator function) {
            plan.farm(name, workers, true, LongSteps.map(function));
            return this;
        }

        /**
         * Adds a loop. Each value goes through the body, and each result either goes on or, over an unbounded feedback
         * edge, goes through again. The loop cannot deadlock, and ends when its input has ended and nothing is left in
         * it.
         *
         * @param name the name of the stage that decides
         * @param body adds the loop's stages to the builder that it is given: any but a sink or another loop
         * @param again true for a result that goes through again
         * @return this builder
         */
        public Builder feedback(String name, UnaryOperator<Builder> body, LongPredicate again) {
            Objects.requireNonNull(body, "body");
            plan.feedback(name, () -> body.apply(this) == this, LongSteps.route(again));
            return this;
        }

        /**
         * Adds the last stage.
         *
         * @param name the stage's name
         * @param action gets each value
         * @return this builder
         */
        public Builder sink(String name, LongConsumer action) {
            plan.sink(name, LongSteps.sink(action));
            return this;
        }

        @Override
        public Builder onCpus(int... cpus) {
            return super.onCpus(cpus);
        }

        @Override
        public Builder unpinned() {
            return super.unpinned();
        }

        @Override
        public Builder edgeCapacity(int values) {
            return super.edgeCapacity(values);
        }

        @Override
        public Builder unboundedEdges() {
            return super.unboundedEdges();
        }

        @Override
        public Builder waiting(Wait wait) {
            return super.waiting(wait);
        }

        @Override
        Plan<?> plan() {
            return plan;
        }

        @Override
        Builder self() {
            return this;
        }

        /**
         * Chooses the engine of the edges. Pinning needs the native library, which {@link Engine#JAVA} never loads. So
         * if you choose {@code JAVA}, stages are pinned automatically only if something else has loaded the library.
         *
         * <p>If neither this nor the property {@code fenceline.engine} names one, the edges are on {@code JAVA}, which
         * is the quickest when each call moves one value, and the library is still loaded for pinning.
         *
         * @param engine the engine
         * @return this builder
         */
        public Builder engine(Engine engine) {
            this.engine = Objects.requireNonNull(engine, "engine");
            return this;
        }

        /**
         * Starts the threads.
         *
         * @return a running pipeline, which must be closed
         * @throws IllegalStateException if there is no sink
         * @throws IllegalArgumentException if the kernel refuses a CPU that was given
         * @throws UnsupportedOperationException if the engine that was asked for cannot run here
         */
        public LongPipeline start() {
            Engine chosen = EngineChoice.orPreferred(engine);
            Engine ofEdges = engine == null && !EngineChoice.isNamed() ? Engine.JAVA : chosen;
            return new LongPipeline(RunningPipeline.start(plan, new LongValues(ofEdges), chosen));
        }
    }
}
