package io.fenceline.internal.pipeline.plan;

import io.fenceline.internal.longs.common.Sendable;
import io.fenceline.internal.pipeline.edge.OutEdges;
import io.fenceline.internal.run.StopSignal;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** The user's functions of longs as steps. Any value of a batch can turn out slow, so they check for a stop before each, and send each result at once. */
public final class LongSteps {
    private LongSteps() {}

    public static Stage.Transform<long[]> map(LongUnaryOperator function) {
        Objects.requireNonNull(function, "function");
        return onward -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                onward.stop.check();
                batch[i] = function.applyAsLong(batch[i]);
                Sendable.require(batch[i]);
                onward.send(batch, i, 1);
            }
        };
    }

    public static Stage.Transform<long[]> filter(LongPredicate keep) {
        Objects.requireNonNull(keep, "keep");
        return onward -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                onward.stop.check();
                if (keep.test(batch[i])) {
                    onward.send(batch, i, 1);
                }
            }
        };
    }

    public static Stage.Transform<long[]> mapMulti(LongStream.LongMapMultiConsumer function) {
        Objects.requireNonNull(function, "function");
        return onward -> new OneToMany(function, onward);
    }

    public static Stage.Transform<long[]> sink(LongConsumer action) {
        Objects.requireNonNull(action, "action");
        return none -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                none.stop.check();
                action.accept(batch[i]);
            }
        };
    }

    public static Stage.Route<long[]> route(LongPredicate repeat) {
        Objects.requireNonNull(repeat, "again");
        return (onward, again) -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                onward.stop.check();
                (repeat.test(batch[i]) ? again : onward).send(batch, i, 1);
            }
        };
    }

    private static final class OneToMany implements Step<long[]>, LongConsumer {
        private final LongStream.LongMapMultiConsumer function;
        private final Emitter<long[]> emitter;
        private final long[] result = new long[1];
        private final StopSignal stop;

        OneToMany(LongStream.LongMapMultiConsumer function, OutEdges<long[]> onward) {
            this.stop = onward.stop;
            this.function = function;
            this.emitter = new Emitter<>(onward);
        }

        @Override
        public void process(long[] batch, int count) throws InterruptedException {
            emitter.beginCalls();
            for (int i = 0; i < count; i++) {
                stop.check();
                function.accept(batch[i], this);
            }
            emitter.endCalls();
        }

        @Override
        public void accept(long value) {
            emitter.requireInCall();
            Sendable.require(value);
            result[0] = value;
            emitter.send(result, 1);
        }
    }
}
