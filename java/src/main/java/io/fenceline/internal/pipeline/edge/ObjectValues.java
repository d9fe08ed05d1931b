package io.fenceline.internal.pipeline.edge;

import io.fenceline.internal.objects.spsc.ObjectSpsc;
import io.fenceline.internal.objects.spsc.SpscBlockingQueue;
import io.fenceline.internal.wait.EventCount;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Objects, which move one at a time. */
public final class ObjectValues implements ValueType<@Nullable Object[]> {
    /** Keeps the arrays of two threads off one cache line. */
    private static final int PADDED_LENGTH = 32;

    public static Object require(@Nullable Object value) {
        return Objects.requireNonNull(value, "A pipeline cannot carry null");
    }

    @Override
    public int maxBatch() {
        return 1;
    }

    @Override
    public @Nullable Object[] newBatch() {
        return new Object[PADDED_LENGTH];
    }

    @Override
    public void move(@Nullable Object[] from, int fromIndex, @Nullable Object[] to, int toIndex) {
        Object value = from[fromIndex];
        from[fromIndex] = null;
        to[toIndex] = value;
    }

    @Override
    public void forget(@Nullable Object[] batch, int count) {
        Arrays.fill(batch, 0, count, null);
    }

    @Override
    public Edge<@Nullable Object[]> newEdge(int capacity, EventCount room, EventCount work) {
        Queue<Object> queue =
                SpscBlockingQueue.of(capacity == UNBOUNDED ? ObjectSpsc.unbounded() : ObjectSpsc.bounded(capacity));
        return new Edge<>(capacity, room, work) {
            @Override
            int push(@Nullable Object[] values, int offset, int length) {
                return queue.offer(Objects.requireNonNull(values[offset])) ? 1 : 0;
            }

            @Override
            int pop(@Nullable Object[] into, int length) {
                Object value = queue.poll();
                if (value == null) {
                    return 0;
                }
                into[0] = value;
                return 1;
            }

            @Override
            void free() {
                queue.clear();
            }
        };
    }
}
