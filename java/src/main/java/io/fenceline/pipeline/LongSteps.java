package io.fenceline.pipeline;

import io.fenceline.internal.longs.core.Sendable;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;

/** The user's functions of longs as steps. They check for a halt at every value, since a batch can turn out slow. */
final class LongSteps {
    private LongSteps() {}

    static Stage.Transform<long[]> map(LongUnaryOperator function) {
        Objects.requireNonNull(function, "function");
        return onward -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                onward.halt.check();
                batch[i] = function.applyAsLong(batch[i]);
            }
            Sendable.require(batch, 0, count);
            onward.send(batch, 0, count);
        };
    }

    static Stage.Transform<long[]> filter(LongPredicate keep) {
        Objects.requireNonNull(keep, "keep");
        return onward -> (batch, count) -> {
            int kept = 0;
            for (int i = 0; i < count; i++) {
                onward.halt.check();
                if (keep.test(batch[i])) {
                    batch[kept++] = batch[i];
                }
            }
            onward.send(batch, 0, kept);
        };
    }

    static Stage.Transform<long[]> mapMulti(LongStream.LongMapMultiConsumer function) {
        Objects.requireNonNull(function, "function");
        return onward -> new OneToMany(function, onward);
    }

    static Stage.Transform<long[]> sink(LongConsumer action) {
        Objects.requireNonNull(action, "action");
        return none -> (batch, count) -> {
            for (int i = 0; i < count; i++) {
                none.halt.check();
                action.accept(batch[i]);
            }
        };
    }

    static Stage.Route<long[]> route(LongPredicate repeat) {
        Objects.requireNonNull(repeat, "again");
        return (onward, again) -> {
            long[] repeats = new long[LongCargo.MAX_BATCH];
            return (batch, count) -> {
                int finished = 0;
                for (int i = 0; i < count; i++) {
                    onward.halt.check();
                    if (repeat.test(batch[i])) {
                        repeats[i - finished] = batch[i];
                    } else {
                        batch[finished++] = batch[i];
                    }
                }
                onward.send(batch, 0, finished);
                again.send(repeats, 0, count - finished);
            };
        };
    }

    /** Sends its results at the pace that they come, and at the end of each batch of its own. */
    private static final class OneToMany implements Step<long[]>, LongConsumer {
        private final LongStream.LongMapMultiConsumer function;
        private final Emitter<long[]> emitter;
        private final long[] results = new long[LongCargo.MAX_BATCH];
        private final Halt halt;
        private final Pace pace = new Pace(LongCargo.MAX_BATCH);
        private int held;

        OneToMany(LongStream.LongMapMultiConsumer function, Outlet<long[]> onward) {
            this.halt = onward.halt;
            this.function = function;
            this.emitter = new Emitter<>(onward);
        }

        @Override
        public void process(long[] batch, int count) throws InterruptedException {
            emitter.beginCalls();
            pace.start();
            for (int i = 0; i < count; i++) {
                halt.check();
                function.accept(batch[i], this);
            }
            flush();
            emitter.endCalls();
        }

        @Override
        public void accept(long value) {
            emitter.requireInCall();
            Sendable.require(value);
            results[held++] = value;
            if (held == pace.limit) {
                pace.finish(held);
                flush();
                pace.start();
            }
        }

        private void flush() {
            int count = held;
            held = 0;
            emitter.send(results, count);
        }
    }
}
