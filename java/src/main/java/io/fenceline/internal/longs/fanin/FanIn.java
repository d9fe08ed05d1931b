package io.fenceline.internal.longs.fanin;

import static io.fenceline.LongQueue.EMPTY;
import static java.util.Objects.requireNonNull;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Receiver;
import io.fenceline.internal.longs.common.Writer;
import io.fenceline.internal.longs.ring.RingReader;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Many senders to one receiver, over one SPSC queue (a lane) for each sender.
 *
 * <p>The receiver goes round the lanes and takes at most a quantum from each. It reports "empty" only after a whole lap,
 * begun during the call, on which it found nothing. Joining senders add lanes at the front of the list and only the
 * receiver removes them while it is open, so it walks the list with no lock, and only ever tries the lock to remove one.
 */
public final class FanIn implements BareQueue {
    private static final int QUANTUM = 128;

    private static final class Edge {
        final BareQueue bare;
        final Reader reader;
        final Budget budget;

        /** Written after the sender's last value. Pairs with the load in isSpent. */
        volatile boolean abandoned;

        @Nullable
        Edge next;

        @Nullable
        Edge previous;

        Edge(BareQueue bare, Budget budget) {
            this.bare = bare;
            this.reader = bare.openReader();
            this.budget = budget;
        }

        /** The sender may have sent more between the receiver's miss and its close, so the size is read after the flag. */
        boolean isSpent() {
            return abandoned && bare.size() == 0;
        }
    }

    private final Budget budget;
    private final Function<Budget, BareQueue> newLane;
    private final ReentrantLock lock = new ReentrantLock();
    private final Receiving reader = new Receiving();
    private final Map<Writer, Edge> laneOfWriter = new HashMap<>();

    private boolean readerClosed;

    /** Its write publishes a new lane. Pairs with the receiver's load at the start of a lap. */
    private volatile @Nullable Edge first;

    public FanIn(Budget budget, Function<Budget, BareQueue> newLane) {
        this.budget = budget;
        this.newLane = newLane;
        budget.add(2 * Budget.END_BYTES);
    }

    @Override
    public Writer openWriter() {
        Budget share = Budget.unlimited();
        var lane = new Edge(newLane.apply(share), share);
        Writer writer = lane.bare.openWriter();
        laneOfWriter.put(writer, lane);
        if (!share.join(budget)) {
            laneOfWriter.remove(writer);
            throw BareQueue.noRoomForEnd();
        }
        lock.lock();
        try {
            Edge second = first;
            lane.next = second;
            if (second != null) {
                second.previous = lane;
            }
            first = lane;
        } finally {
            lock.unlock();
        }
        return writer;
    }

    @Override
    public void closeWriter(Writer writer) {
        Edge lane = requireNonNull(laneOfWriter.remove(writer));
        lane.abandoned = true;
        if (readerClosed) {
            lock.lock();
            reclaim(lane);
        }
    }

    @Override
    public void closeReader(Reader closed) {
        readerClosed = true;
    }

    @Override
    public Reader openReader() {
        return reader;
    }

    @Override
    public long size() {
        lock.lock();
        try {
            long total = 0;
            for (Edge lane = first; lane != null; lane = lane.next) {
                total += lane.bare.size();
            }
            return total;
        } finally {
            lock.unlock();
        }
    }

    @Override
    public long footprint() {
        return budget.held();
    }

    @Override
    public void free() {
        for (Edge lane = first; lane != null; lane = lane.next) {
            lane.bare.free();
        }
        first = null;
        reader.turnTo(null);
    }

    /** Takes the lock held, and releases it. */
    private void reclaim(Edge lane) {
        try {
            if (lane.next != null) {
                lane.next.previous = lane.previous;
            }
            if (lane.previous != null) {
                lane.previous.next = lane.next;
            } else {
                first = lane.next;
            }
        } finally {
            lock.unlock();
        }
        // A closed sender may be kept for long, and must not keep its lane's memory with it.
        lane.bare.free();
        lane.budget.free(lane.budget.held());
    }

    /** What lies beside the receiver's permit, between the paddings. */
    private abstract static class ReceivingFields extends Receiver {
        /** What it may still take from the current lane. */
        int quota;

        /** The current lane's reader, if that is a ring's. */
        @Nullable
        RingReader ring;

        /** Null between laps. */
        @Nullable
        Edge current;
    }

    @SuppressWarnings("unused")
    private final class Receiving extends ReceivingFields {
        private long q0, q1, q2, q3, q4, q5, q6, q7, q8, q9, q10, q11, q12, q13, q14, q15;
        private final long[] one = new long[1];

        @Override
        public long poll() {
            RingReader lane = ring;
            if (lane != null
                    && quota > 1
                    && (long) PERMIT.getOpaque(this) == Thread.currentThread().threadId()) {
                long value = lane.popInWindow();
                if (value != EMPTY) {
                    quota--;
                    if ((long) PERMIT.getOpaque(this) <= NONE) {
                        answer();
                    }
                    return value;
                }
            }
            return pollSlowly();
        }

        @Override
        public long pop() {
            Edge lane = current;
            long value = lane != null && quota > 1 ? lane.reader.pop() : EMPTY;
            if (value != EMPTY) {
                quota--;
                return value;
            }
            return pop(one, 0, 1) == 1 ? one[0] : EMPTY;
        }

        @Override
        public int pop(long[] into, int offset, int length) {
            int done = 0;
            // Another lap is worth making only if a lane had more than its quantum on this one.
            for (boolean lastLap = false; done < length; ) {
                Edge lane = current;
                if (lane == null) {
                    if (lastLap) {
                        break;
                    }
                    lastLap = true;
                    turnTo(first);
                    continue;
                }
                int wanted = Math.min(length - done, quota);
                // With values in hand it does not slip, so a call does so once at most.
                int moved = ring != null
                        ? ring.pop(into, offset + done, wanted, done == 0)
                        : lane.reader.pop(into, offset + done, wanted);
                done += moved;
                quota -= moved;
                lastLap &= quota != 0;
                if (moved < wanted || quota == 0) {
                    turnTo(lane.next);
                }
                // If the lock is taken, the lane waits for a later lap.
                if (moved < wanted && lane.isSpent() && lock.tryLock()) {
                    reclaim(lane);
                }
            }
            return done;
        }

        private void turnTo(@Nullable Edge lane) {
            current = lane;
            ring = lane != null && lane.reader instanceof RingReader own ? own : null;
            quota = QUANTUM;
        }
    }
}
