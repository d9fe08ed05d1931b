package io.fenceline.internal.pipeline.plan;

import io.fenceline.internal.pipeline.edge.ObjectValues;
import io.fenceline.internal.pipeline.edge.OutEdges;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The user's functions of objects as steps. A batch of objects holds one. */
public final class ObjectSteps {
    private ObjectSteps() {}

    public static <T, R> Stage.Transform<@Nullable Object[]> map(Function<T, R> function) {
        Objects.requireNonNull(function, "function");
        return onward -> (batch, unused) -> {
            batch[0] = ObjectValues.require(function.apply(first(batch)));
            onward.send(batch, 0, 1);
        };
    }

    public static <T> Stage.Transform<@Nullable Object[]> filter(Predicate<T> keep) {
        Objects.requireNonNull(keep, "keep");
        return onward -> (batch, unused) -> onward.send(batch, 0, keep.test(first(batch)) ? 1 : 0);
    }

    public static <T, R> Stage.Transform<@Nullable Object[]> mapMulti(BiConsumer<T, ? super Consumer<R>> function) {
        Objects.requireNonNull(function, "function");
        return (OutEdges<@Nullable Object[]> onward) -> {
            @Nullable Object[] result = new ObjectValues().newBatch();
            var emitter = new Emitter<@Nullable Object[]>(onward);
            Consumer<R> out = value -> {
                emitter.requireInCall();
                result[0] = ObjectValues.require(value);
                emitter.send(result, 1);
                result[0] = null;
            };
            return (batch, unused) -> {
                emitter.beginCalls();
                function.accept(first(batch), out);
                emitter.endCalls();
            };
        };
    }

    public static <T> Stage.Transform<@Nullable Object[]> sink(Consumer<T> action) {
        Objects.requireNonNull(action, "action");
        return unused -> (batch, unused2) -> action.accept(first(batch));
    }

    public static <T> Stage.Route<@Nullable Object[]> route(Predicate<T> repeat) {
        Objects.requireNonNull(repeat, "again");
        return (onward, again) -> (batch, unused) -> (repeat.test(first(batch)) ? again : onward).send(batch, 0, 1);
    }

    /** The builder's types make sure that each stage gets what it takes. */
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
    private static <T> T first(@Nullable Object[] batch) {
        return (T) ObjectValues.require(batch[0]);
    }
}
