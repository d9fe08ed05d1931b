package io.fenceline.bench.probe;

import io.fenceline.event.EventHandler;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The handler of both libraries. It checks each sender's order and the marks of the handlers that it follows, and leaves its own
 * mark if another follows it.
 */
final class EventCheck implements EventHandler<EventCheck.Event>, com.lmax.disruptor.EventHandler<EventCheck.Event> {
    /** Each sender's values go up by this, from the sender's own number. */
    static final int STRIDE = 4;

    /** As a value: the last handler is to echo, so that the sender can take their distance. */
    static final long MEETING = -1;

    private static final int PADDING = Stages.PADDING;

    static final class Event {
        long value;
        long firstMark;
        long secondMark;
    }

    private final long[] expected = new long[2 * PADDING + STRIDE];
    private final AtomicLongArray finished = new AtomicLongArray(2 * PADDING + 1);
    private final Distance distance;
    private final int index;
    private final boolean isLast;
    private final boolean followsFirst;
    private final boolean followsSecond;
    private volatile @Nullable Thread thread;

    EventCheck(EventGraph graph, int index, Distance distance) {
        List<Integer> after = graph.after.get(index);
        this.distance = distance;
        this.index = index;
        isLast = index == graph.handlers() - 1;
        followsFirst = after.contains(0);
        followsSecond = after.contains(1);
        IntStream.range(0, STRIDE).forEach(sender -> expected[PADDING + sender] = sender);
    }

    @Override
    public void onEvent(Event event, long sequence, boolean lastOfBatch) {
        long value = event.value;
        if (value == MEETING) {
            meet();
        } else {
            check(event, value);
        }
        if (lastOfBatch && isLast) {
            finished.setRelease(PADDING, sequence + 1);
        }
    }

    private void check(Event event, long value) {
        int place = PADDING + (int) (value & (STRIDE - 1));
        if (value != expected[place]
                || (followsFirst && event.firstMark != ~value)
                || (followsSecond && event.secondMark != ~value)) {
            fail();
        }
        expected[place] = value + STRIDE;
        if (isLast) {
            return;
        }
        if (index == 0) {
            event.firstMark = ~value;
        } else {
            event.secondMark = ~value;
        }
    }

    private void meet() {
        thread = Thread.currentThread();
        if (isLast) {
            distance.echo();
        }
    }

    /** A ring would keep the failure for a close, while a sender waited for this event for ever. */
    private static void fail() {
        var failure = new IllegalStateException("An event was lost, doubled, out of order or early");
        Thread.currentThread().getUncaughtExceptionHandler().uncaughtException(Thread.currentThread(), failure);
        throw failure;
    }

    /** For the last handler, how many events it has finished, with the meetings. */
    long finished() {
        return finished.getAcquire(PADDING);
    }

    /** How many values it has checked. It is for after the ring has closed. */
    long checked() {
        return IntStream.range(0, STRIDE)
                .mapToLong(sender -> expected[PADDING + sender] / STRIDE)
                .sum();
    }

    /** What its thread has allocated. It knows the thread from the first meeting on. */
    long heapBytes() {
        return Readings.allocatedBy(Objects.requireNonNull(thread));
    }
}
