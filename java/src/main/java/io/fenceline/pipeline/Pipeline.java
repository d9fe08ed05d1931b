package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.pipeline.RunningPipeline;
import io.fenceline.internal.pipeline.edge.ObjectValues;
import io.fenceline.internal.pipeline.input.ObjectPuts;
import io.fenceline.internal.pipeline.plan.ObjectSteps;
import io.fenceline.internal.pipeline.plan.Plan;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A chain of stages, each on a thread of its own, pinned if there are enough CPUs. The edges between them are SPSC
 * queues, bounded by default, so a slow stage pushes back on those before it.
 *
 * {@snippet :
 * List<Integer> lengths = new ArrayList<>();
 * try (Pipeline<String> pipeline = Pipeline.<String>builder()
 *         .map("measure", String::length)
 *         .sink("collect", lengths::add)
 *         .start()) {
 *     pipeline.put("lock");
 *     pipeline.put("free");
 *     pipeline.put("queues");
 * } // Closing waits until every value has been through the sink.
 * System.out.println(lengths); // prints [4, 4, 6]
 * }
 *
 * <p>If a stage throws, every thread is interrupted and ends, the values on their way are dropped, and puts and {@link
 * #close()} throw {@link PipelineException}.
 *
 * @param <I> the type of the values that are put
 */
public final class Pipeline<I> extends StartedPipeline implements PipelineControl, Input<I> {
    /** Enough for the two ends to keep apart, and few enough that the objects are still in the cache. */
    private static final int DEFAULT_CAPACITY = 1024;

    /** Null if a source has it. */
    private final @Nullable ObjectPuts<I> input;

    private Pipeline(RunningPipeline<@Nullable Object[]> run) {
        super(run);
        this.input = run.hasSource ? null : new ObjectPuts<>(run.input);
    }

    /**
     * A first stage that makes its own values.
     *
     * @param <T> the type of the values
     */
    @FunctionalInterface
    public interface Source<T> {
        /**
         * Puts all its values. The input ends when this returns.
         *
         * @param out where to put them
         * @throws Exception to fail the pipeline
         */
        void run(Input<T> out) throws Exception;
    }

    /**
     * Begins a pipeline that its caller puts values into.
     *
     * @param <I> the type of those values
     * @return a builder with no stages
     */
    public static <I> Builder<I, I> builder() {
        return new Builder<>();
    }

    /**
     * Begins a pipeline whose values come from a source, on a thread of its own. Its {@code put} and {@code offer}
     * methods throw {@link IllegalStateException}.
     *
     * @param <T> the type of the values
     * @param name the stage's name
     * @param source what it runs
     * @return a builder with that one stage
     */
    public static <T> Builder<Void, T> source(String name, Source<T> source) {
        Objects.requireNonNull(source, "source");
        var builder = new Builder<Void, T>();
        builder.plan.source(name, input -> source.run(new ObjectPuts<>(input)));
        return builder;
    }

    @Override
    public void put(I value) throws InterruptedException {
        requirePuts(input).put(value);
    }

    @Override
    public boolean offer(I value) {
        return requirePuts(input).offer(value);
    }

    @Override
    public boolean offer(I value, long timeout, TimeUnit unit) throws InterruptedException {
        return requirePuts(input).offer(value, timeout, unit);
    }

    @Override
    public void detach() {
        requirePuts(input).detach();
    }

    /**
     * Collects stages, in order, and options. Each stage needs a name of its own, which its thread gets. A builder
     * changes as it is called, can start many pipelines, and is not thread-safe. After a stage that changes the
     * values' type, go on with the builder that it returns: the old one's type is no longer true.
     *
     * @param <I> the type of the values that are put
     * @param <T> the type of the values that leave the last stage so far
     */
    public static final class Builder<I, T> extends PipelineOptions<Builder<I, T>> {
        private final Plan<@Nullable Object[]> plan = new Plan<>(DEFAULT_CAPACITY);

        private Builder() {}

        /**
         * Adds a stage that turns each value into another.
         *
         * @param <R> the type of the results
         * @param name the stage's name
         * @param function gives the result: not null
         * @return the builder to go on with
         */
        public <R> Builder<I, R> map(String name, Function<? super T, ? extends R> function) {
            plan.stage(name, ObjectSteps.map(function));
            return retyped();
        }

        /**
         * Adds a stage that drops values.
         *
         * @param name the stage's name
         * @param keep true for those that go on
         * @return this builder
         */
        public Builder<I, T> filter(String name, Predicate<? super T> keep) {
            plan.stage(name, ObjectSteps.filter(keep));
            return this;
        }

        /**
         * Adds a stage that turns each value into any number of results, as a stream's {@code mapMulti} does.
         *
         * @param <R> the type of the results
         * @param name the stage's name
         * @param function gives its results to the consumer, before it returns
         * @return the builder to go on with
         */
        public <R> Builder<I, R> mapMulti(String name, BiConsumer<? super T, ? super Consumer<R>> function) {
            plan.stage(name, ObjectSteps.mapMulti(function));
            return retyped();
        }

        /**
         * Adds a {@link #map} that several threads share. Results go on as they are ready, in no set order.
         *
         * @param <R> the type of the results
         * @param name the stage's name
         * @param workers how many threads, 1 to 1,024
         * @param function is called by all of them at once
         * @return the builder to go on with
         */
        public <R> Builder<I, R> farm(String name, int workers, Function<? super T, ? extends R> function) {
            plan.farm(name, workers, false, ObjectSteps.map(function));
            return retyped();
        }

        /**
         * Adds a {@link #farm} whose results keep the order of its values.
         *
         * @param <R> the type of the results
         * @param name the stage's name
         * @param workers how many threads, 1 to 1,024
         * @param function is called by all of them at once
         * @return the builder to go on with
         */
        public <R> Builder<I, R> orderedFarm(String name, int workers, Function<? super T, ? extends R> function) {
            plan.farm(name, workers, true, ObjectSteps.map(function));
            return retyped();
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
        public Builder<I, T> feedback(String name, UnaryOperator<Builder<I, T>> body, Predicate<? super T> again) {
            Objects.requireNonNull(body, "body");
            plan.feedback(name, () -> body.apply(this) == this, ObjectSteps.route(again));
            return this;
        }

        /**
         * Adds the last stage.
         *
         * @param name the stage's name
         * @param action gets each value
         * @return this builder
         */
        public Builder<I, T> sink(String name, Consumer<? super T> action) {
            plan.sink(name, ObjectSteps.sink(action));
            return this;
        }

        @Override
        public Builder<I, T> onCpus(int... cpus) {
            return super.onCpus(cpus);
        }

        @Override
        public Builder<I, T> unpinned() {
            return super.unpinned();
        }

        @Override
        public Builder<I, T> edgeCapacity(int values) {
            return super.edgeCapacity(values);
        }

        @Override
        public Builder<I, T> unboundedEdges() {
            return super.unboundedEdges();
        }

        @Override
        public Builder<I, T> waiting(Wait wait) {
            return super.waiting(wait);
        }

        @Override
        Plan<?> plan() {
            return plan;
        }

        @Override
        Builder<I, T> self() {
            return this;
        }

        /**
         * Starts the threads.
         *
         * @return a running pipeline, which must be closed
         * @throws IllegalStateException if there is no sink
         * @throws IllegalArgumentException if the kernel refuses a CPU that was given
         * @throws UnsupportedOperationException if the property {@code fenceline.engine} names an engine that cannot
         *     run here
         */
        public Pipeline<I> start() {
            return new Pipeline<>(RunningPipeline.start(
                    plan, new ObjectValues(), plan.placesItself ? Engine.preferred() : Engine.JAVA));
        }

        @SuppressWarnings("unchecked") // Nothing in a builder depends on its types.
        private <R> Builder<I, R> retyped() {
            return (Builder<I, R>) this;
        }
    }
}
