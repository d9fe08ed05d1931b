package io.fenceline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** What a {@link LongQueue} must do on one thread, in plain collections. Endpoints are numbered as they are opened. */
final class QueueModel {
    /** The senders or the receivers. */
    static final class Side {
        private final boolean many;
        private final List<Boolean> open = new ArrayList<>();

        Side(boolean many) {
            this.many = many;
        }

        boolean hasEnded() {
            return !open.isEmpty() && !open.contains(true);
        }

        void close(int end) {
            open.set(end, false);
        }
    }

    final Side senders;
    final Side receivers;
    boolean aborted;

    private final int capacity;
    private final boolean fanIn;

    /** One for each sender of a fan-in; else only the first is used. */
    private final List<Deque<Long>> lanes = new ArrayList<>();

    QueueModel(Subject subject, int capacity) {
        this.capacity = subject.bounded() ? capacity : Integer.MAX_VALUE;
        this.fanIn = subject.fanIn();
        this.senders = new Side(subject.manySenders());
        this.receivers = new Side(subject.manyReceivers());
    }

    void open(Side side) {
        requireOpen(!side.hasEnded());
        if (!side.many && !side.open.isEmpty()) {
            throw new IllegalStateException();
        }
        side.open.add(true);
        lanes.add(new ArrayDeque<>());
    }

    /** Returns how many fit. */
    int offer(int sender, long[] values) {
        requireOpen(senders.open.get(sender) && !receivers.hasEnded());
        Deque<Long> lane = lanes.get(fanIn ? sender : 0);
        for (int i = 0; i < Math.min(values.length, capacity); i++) {
            if (values[i] == LongQueue.EMPTY) {
                throw new IllegalArgumentException();
            }
        }
        int count = Math.min(values.length, capacity - lane.size());
        for (int i = 0; i < count; i++) {
            lane.add(values[i]);
        }
        return count;
    }

    /** How many values a poll must give. */
    int poll(int receiver, int most) {
        requireOpen(receivers.open.get(receiver));
        return (int) Math.min(most, size());
    }

    /** The queue chooses among the lanes, so the model is told which value came. */
    void received(long value) {
        List<Long> firsts = lanes.stream().map(Deque::peek).toList();
        assertThat(firsts).contains(value);
        lanes.get(firsts.indexOf(value)).remove();
    }

    boolean isFinished(int receiver) {
        return poll(receiver, 1) == 0 && senders.hasEnded();
    }

    long size() {
        return aborted ? 0 : lanes.stream().mapToLong(Deque::size).sum();
    }

    private void requireOpen(boolean open) {
        if (aborted || !open) {
            throw new QueueClosedException("closed");
        }
    }
}
