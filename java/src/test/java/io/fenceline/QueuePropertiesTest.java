package io.fenceline;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.Tuple;

/** Random sequences of calls give the results and exceptions of {@link QueueModel}, on every {@link Subject}. */
class QueuePropertiesTest {
    enum Kind {
        OFFER(60),
        TIMED_OFFER(10),
        OFFER_BATCH(40),
        OFFER_EMPTY(4),
        POLL(60),
        TIMED_POLL(10),
        POLL_BATCH(40),
        IS_FINISHED(8),
        OPEN_SENDER(8),
        OPEN_RECEIVER(4),
        CLOSE_SENDER(2),
        CLOSE_RECEIVER(1),
        ABORT(1);

        final int weight;

        Kind(int weight) {
            this.weight = weight;
        }
    }

    /** The endpoint is counted round those that have been opened. */
    record Call(Kind kind, int endpoint, int count) {}

    @Provide
    Arbitrary<List<Call>> calls() {
        Arbitrary<Kind> kinds = Arbitraries.frequency(Arrays.stream(Kind.values())
                        .map(kind -> Tuple.of(kind.weight, kind))
                        .toList())
                .withoutEdgeCases();
        Arbitrary<Integer> counts = Arbitraries.of(0, 1, 2, 3, 5, 17, 130, 300);
        return Combinators.combine(kinds, Arbitraries.of(0, 1, 2, 3), counts)
                .as(Call::new)
                .withoutEdgeCases()
                .list()
                .ofMaxSize(120)
                .withSizeDistribution(RandomDistribution.uniform());
    }

    @Provide
    Arbitrary<Integer> capacities() {
        return Arbitraries.of(1, 2, 3, 10, 128, 200, 1000);
    }

    @Provide
    Arbitrary<Long> firstCounts() {
        return Arbitraries.of(0L, Integer.MAX_VALUE - 9L, Long.MAX_VALUE - 9, -9L);
    }

    @Property
    void everyQueueDoesWhatTheModelDoes(
            @ForAll("calls") List<Call> calls, @ForAll("capacities") int capacity, @ForAll("firstCounts") long first) {
        Subject.all().forEach(subject -> {
            try (LongQueue queue = subject.builder(capacity).firstCount(first).build()) {
                var run = new Run(subject, queue, new QueueModel(subject, capacity));
                run.make(new Call(Kind.OPEN_SENDER, 0, 0));
                run.make(new Call(Kind.OPEN_RECEIVER, 0, 0));
                calls.forEach(run::make);
            }
        });
    }

    /** One queue beside its model. */
    private static final class Run {
        /** Sent first. They are what the engines might mistake for an empty slot or a status. */
        private static final long[] AWKWARD = {0, -1, Long.MIN_VALUE + 1, Long.MAX_VALUE};

        private final Subject subject;
        private final LongQueue queue;
        private final QueueModel model;
        private final List<LongSender> senders = new ArrayList<>();
        private final List<LongReceiver> receivers = new ArrayList<>();
        private int valuesMade;

        Run(Subject subject, LongQueue queue, QueueModel model) {
            this.subject = subject;
            this.queue = queue;
            this.model = model;
        }

        void make(Call call) {
            switch (call.kind()) {
                case OFFER, TIMED_OFFER, OFFER_BATCH, OFFER_EMPTY, CLOSE_SENDER ->
                    onSender(call, call.endpoint() % senders.size());
                case POLL, TIMED_POLL, POLL_BATCH, IS_FINISHED, CLOSE_RECEIVER ->
                    onReceiver(call, call.endpoint() % receivers.size());
                case OPEN_SENDER -> same(call, () -> senders.add(queue.sender()), () -> opens(model.senders));
                case OPEN_RECEIVER -> same(call, () -> receivers.add(queue.receiver()), () -> opens(model.receivers));
                case ABORT -> {
                    queue.close();
                    model.aborted = true;
                }
            }
            // With no receiver left, a fan-in drops the lanes of senders that close.
            if (!model.receivers.hasEnded()) {
                same(call, queue::size, model::size);
            }
        }

        private boolean opens(QueueModel.Side side) {
            model.open(side);
            return true;
        }

        private void onSender(Call call, int index) {
            LongSender out = senders.get(index);
            if (call.kind() == Kind.CLOSE_SENDER) {
                out.close();
                model.senders.close(index);
                return;
            }
            long[] values = switch (call.kind()) {
                case OFFER_EMPTY -> new long[] {LongQueue.EMPTY, 1};
                case OFFER_BATCH -> newValues(call.count());
                default -> newValues(1);
            };
            Callable<Integer> offer = switch (call.kind()) {
                case OFFER -> () -> out.offer(values[0]) ? 1 : 0;
                case TIMED_OFFER -> () -> out.offer(values[0], 0, NANOSECONDS) ? 1 : 0;
                default -> () -> out.offer(values, 0, values.length);
            };
            same(call, offer, () -> model.offer(index, values));
        }

        private void onReceiver(Call call, int index) {
            LongReceiver in = receivers.get(index);
            long[] into = new long[call.kind() == Kind.POLL_BATCH ? call.count() : 1];
            Arrays.fill(into, LongQueue.EMPTY);
            Callable<Integer> expected = () -> model.poll(index, into.length);
            switch (call.kind()) {
                case POLL -> same(call, () -> store(in.poll(), into), expected);
                case TIMED_POLL -> same(call, () -> store(in.poll(0, NANOSECONDS), into), expected);
                case POLL_BATCH -> same(call, () -> in.poll(into, 0, into.length), expected);
                case IS_FINISHED -> same(call, in::isFinished, () -> model.isFinished(index));
                default -> {
                    in.close();
                    model.receivers.close(index);
                }
            }
            LongStream.of(into).takeWhile(value -> value != LongQueue.EMPTY).forEach(model::received);
        }

        private static int store(long value, long[] into) {
            into[0] = value;
            return value == LongQueue.EMPTY ? 0 : 1;
        }

        private long[] newValues(int count) {
            return LongStream.generate(() -> valuesMade < AWKWARD.length ? AWKWARD[valuesMade++] : valuesMade++)
                    .limit(count)
                    .toArray();
        }

        private void same(Call call, Callable<?> actual, Callable<?> expected) {
            assertThat(Outcome.of(actual)).as("%s on %s", call, subject).isEqualTo(Outcome.of(expected));
        }
    }
}
