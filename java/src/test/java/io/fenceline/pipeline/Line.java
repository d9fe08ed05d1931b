package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.testing.Engines;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Either kind of pipeline behind the calls of one, so that each test runs on both. */
abstract class Line {
    /** Objects, or longs on an engine. */
    enum Kind {
        OBJECTS,
        FFM,
        JNI,
        JAVA;

        static Stream<Kind> built() {
            return Stream.concat(Stream.of(OBJECTS), Engines.built().map(engine -> valueOf(engine.name())));
        }

        Line builder() {
            return this == OBJECTS
                    ? new OfObjects(Pipeline.builder())
                    : new OfLongs(LongPipeline.builder().engine(Engine.valueOf(name())));
        }

        /** A source of 0, 1, 2 and so on. */
        Line counting(long count) {
            return this == OBJECTS
                    ? new OfObjects(Pipeline.<Long>source("count", out -> putAll(out::put, count)))
                    : new OfLongs(LongPipeline.source("count", out -> putAll(out::put, count))
                            .engine(Engine.valueOf(name())));
        }
    }

    interface Put {
        void put(long value) throws InterruptedException;
    }

    interface Offer {
        boolean offer(long value, long timeout, TimeUnit unit) throws InterruptedException;
    }

    record Running(PipelineControl control, Put input, Offer timed, Runnable detach) implements AutoCloseable {
        void put(long value) throws InterruptedException {
            input.put(value);
        }

        void putAll(long count) throws InterruptedException {
            Line.putAll(input, count);
        }

        @Override
        public void close() {
            control.close();
        }
    }

    private static void putAll(Put out, long count) throws InterruptedException {
        for (long i = 0; i < count; i++) {
            out.put(i);
        }
    }

    abstract Line map(String name, LongUnaryOperator function);

    abstract Line filter(String name, LongPredicate keep);

    abstract Line mapMulti(String name, LongStream.LongMapMultiConsumer function);

    abstract Line farm(String name, int workers, boolean ordered, LongUnaryOperator function);

    abstract Line feedback(String name, Consumer<Line> body, LongPredicate again);

    /** 0 for unbounded. */
    abstract Line capacity(int values);

    abstract Running into(String name, LongConsumer sink);

    /** The builders change in place. */
    final Line after(Object builder) {
        return this;
    }

    private static final class OfLongs extends Line {
        private final LongPipeline.Builder builder;

        OfLongs(LongPipeline.Builder builder) {
            this.builder = builder;
        }

        @Override
        Line map(String name, LongUnaryOperator function) {
            return after(builder.map(name, function));
        }

        @Override
        Line filter(String name, LongPredicate keep) {
            return after(builder.filter(name, keep));
        }

        @Override
        Line mapMulti(String name, LongStream.LongMapMultiConsumer function) {
            return after(builder.mapMulti(name, function));
        }

        @Override
        Line farm(String name, int workers, boolean ordered, LongUnaryOperator function) {
            return after(
                    ordered ? builder.orderedFarm(name, workers, function) : builder.farm(name, workers, function));
        }

        @Override
        Line feedback(String name, Consumer<Line> body, LongPredicate again) {
            return after(builder.feedback(name, running(body), again));
        }

        @Override
        Line capacity(int values) {
            return after(values == 0 ? builder.unboundedEdges() : builder.edgeCapacity(values));
        }

        @Override
        Running into(String name, LongConsumer sink) {
            LongPipeline pipeline = builder.sink(name, sink).start();
            return new Running(pipeline, pipeline::put, pipeline::offer, pipeline::detach);
        }
    }

    private static final class OfObjects extends Line {
        private final Pipeline.Builder<Long, Long> builder;

        @SuppressWarnings("unchecked") // One with a source takes no puts.
        OfObjects(Pipeline.Builder<?, Long> builder) {
            this.builder = (Pipeline.Builder<Long, Long>) builder;
        }

        @Override
        Line map(String name, LongUnaryOperator function) {
            return after(builder.map(name, function::applyAsLong));
        }

        @Override
        Line filter(String name, LongPredicate keep) {
            return after(builder.filter(name, keep::test));
        }

        @Override
        Line mapMulti(String name, LongStream.LongMapMultiConsumer function) {
            return after(builder.<Long>mapMulti(name, (value, out) -> function.accept(value, out::accept)));
        }

        @Override
        Line farm(String name, int workers, boolean ordered, LongUnaryOperator function) {
            Function<Long, Long> boxed = function::applyAsLong;
            return after(ordered ? builder.orderedFarm(name, workers, boxed) : builder.farm(name, workers, boxed));
        }

        @Override
        Line feedback(String name, Consumer<Line> body, LongPredicate again) {
            return after(builder.feedback(name, running(body), again::test));
        }

        @Override
        Line capacity(int values) {
            return after(values == 0 ? builder.unboundedEdges() : builder.edgeCapacity(values));
        }

        @Override
        Running into(String name, LongConsumer sink) {
            Pipeline<Long> pipeline = builder.sink(name, sink::accept).start();
            return new Running(pipeline, pipeline::put, pipeline::offer, pipeline::detach);
        }
    }

    final <B> UnaryOperator<B> running(Consumer<Line> body) {
        return builder -> {
            body.accept(this);
            return builder;
        };
    }
}
