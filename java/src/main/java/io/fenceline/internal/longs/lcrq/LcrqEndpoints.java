package io.fenceline.internal.longs.lcrq;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.Clusters;
import io.fenceline.internal.longs.common.PaddedPosition;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Writer;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The endpoints of an {@link Lcrq}. Their counts give the size, for which wasted tickets make tail - head useless. */
public final class LcrqEndpoints implements BareQueue {
    /** After this many fruitful calls in a row a receiver stops checking for emptiness before it takes a ticket. */
    private static final int CONFIDENT_STREAK = 64;

    /** A lone value travels in the middle of an array, on a line of its own. */
    private static final int MIDDLE = 8;

    private final QueueSpec spec;
    private final Budget budget;
    private final Lcrq list;
    private final Set<Sending> writers = new HashSet<>();
    private final Set<Receiving> readers = new HashSet<>();

    /** What closed ends have sent, less what they have received. */
    private long closedBalance;

    /** One end of each kind is paid for now, so that a queue which has reached maxBytes can still be drained. */
    public LcrqEndpoints(QueueSpec spec, Budget budget) {
        this.spec = spec;
        this.budget = budget;
        this.list = new Lcrq(spec.segmentSize(), spec.firstCount() & 0xffff_ffffL, budget);
        budget.add(2 * Budget.END_BYTES);
    }

    private <T> T open(Set<T> ends, Supplier<T> factory) {
        T end = ends.isEmpty() ? factory.get() : budget.allocate(Budget.END_BYTES, factory);
        if (end == null) {
            throw BareQueue.noRoomForEnd();
        }
        ends.add(end);
        return end;
    }

    private <T> void close(Set<T> ends, T end) {
        ends.remove(end);
        budget.free(ends.isEmpty() ? 0 : Budget.END_BYTES);
    }

    private @Nullable Turns turns() {
        Clusters clusters = spec.clusters();
        return clusters != null && clusters.areSeveral() ? new Turns(clusters) : null;
    }

    private long countOf(PaddedPosition end) {
        return end.count() - spec.firstCount();
    }

    @Override
    public Writer openWriter() {
        return open(writers, new Supplier<Sending>() {
            @Override
            public Sending get() {
                return new Sending();
            }
        });
    }

    @Override
    public Reader openReader() {
        return open(readers, new Supplier<Receiving>() {
            @Override
            public Receiving get() {
                return new Receiving();
            }
        });
    }

    @Override
    public void closeWriter(Writer writer) {
        close(writers, (Sending) writer);
        closedBalance += countOf((Sending) writer);
    }

    @Override
    public void closeReader(Reader reader) {
        close(readers, (Receiving) reader);
        closedBalance -= countOf((Receiving) reader);
    }

    @Override
    public long size() {
        return Math.max(closedBalance + countOf(writers) - countOf(readers), 0);
    }

    private long countOf(Set<? extends PaddedPosition> ends) {
        long sum = 0;
        for (PaddedPosition end : ends) {
            sum += countOf(end);
        }
        return sum;
    }

    @Override
    public long footprint() {
        return budget.held();
    }

    @Override
    public void free() {
        list.free();
    }

    private final class Sending extends Lcrq.End implements Writer {
        private final long[] one = new long[2 * MIDDLE];

        Sending() {
            super(spec.firstCount(), turns());
        }

        @Override
        public boolean push(long value) {
            one[MIDDLE] = value;
            return push(one, MIDDLE, 1) == 1;
        }

        @Override
        public int push(long[] values, int offset, int length) {
            int sent = list.push(this, values, offset, length);
            moveTo(position + sent);
            return sent;
        }
    }

    /** Its limit is C's streak: its calls in a row that found a value. */
    private final class Receiving extends Lcrq.End implements Reader {
        private final long[] one = new long[2 * MIDDLE];

        Receiving() {
            super(spec.firstCount(), turns());
            limit = 0;
        }

        @Override
        public long pop() {
            return pop(one, MIDDLE, 1) == 1 ? one[MIDDLE] : EMPTY;
        }

        @Override
        public int pop(long[] into, int offset, int length) {
            int received = list.pop(this, into, offset, length, limit < CONFIDENT_STREAK);
            limit = received == 0 ? 0 : limit + 1;
            moveTo(position + received);
            return received;
        }
    }
}
