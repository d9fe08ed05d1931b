package io.fenceline.aeron;

import static io.fenceline.LongQueue.EMPTY;
import static io.fenceline.aeron.Loopback.elsewhere;
import static io.fenceline.aeron.Loopback.resultOf;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.QueueClosedException;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import io.fenceline.message.PeerDiedException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of the local contract suite that apply across a network, over IPC and between two drivers. */
@ParameterizedClass
@ValueSource(booleans = {false, true})
class ContractTest {
    private static final int STREAM = 7;
    private static final int WINDOW_VALUES = 1 << 17;

    private final RemoteQueues here = RemoteQueues.embedded();
    private final RemoteQueues there;
    private final String channel;

    ContractTest(boolean overUdp) {
        there = overUdp ? RemoteQueues.embedded() : here;
        channel = overUdp ? Route.channelOf(Loopback.freeAddress()) : "aeron:ipc";
    }

    @AfterEach
    void close() {
        here.close();
        there.close();
    }

    private LongSender sender() {
        return here.longSender(channel, STREAM);
    }

    private LongReceiver receiver() {
        return there.longReceiver(channel, STREAM);
    }

    private static int fill(LongSender out) {
        int count = 0;
        while (out.offer(count)) {
            count++;
        }
        out.detach();
        return count;
    }

    private static <T> Future<T> asleep(Thread.Builder kind, Callable<T> body) {
        var task = new FutureTask<>(body);
        Thread thread = kind.start(task);
        await().until(() -> thread.getState() == Thread.State.WAITING);
        return task;
    }

    @Test
    void singlesAndBatchesArriveInOrderAndThenTheEnd() throws Throwable {
        int count = 1_000_000;
        LongSender out = sender();
        Future<Void> sending = elsewhere(() -> {
            var random = new Random(1);
            try (out) {
                for (int next = 0; next < count; ) {
                    int end = Math.min(next + random.nextInt(5000), count);
                    if (random.nextBoolean()) {
                        out.put(LongStream.range(next, end).toArray(), 0, end - next);
                    } else {
                        for (int value = next; value < end; value++) {
                            out.put(value);
                        }
                    }
                    next = end;
                }
            }
            return null;
        });
        try (LongReceiver in = receiver()) {
            long next = 0;
            var batch = new long[999];
            for (int taken; (taken = in.take(batch, 0, 1 + (int) (next % batch.length))) > 0; ) {
                for (int i = 0; i < taken; i++) {
                    assertThat(batch[i] == next++).isTrue();
                }
            }
            assertThat(next).isEqualTo(count);
            assertThat(in.take()).isEqualTo(EMPTY);
            assertThat(in.isFinished()).isTrue();
        }
        resultOf(sending);
    }

    @Test
    void aFullSenderClosesWhileNobodyReadsAndItsValuesOutliveItsDriver() throws Exception {
        LongSender out = sender();
        assertThat(fill(out)).isEqualTo(WINDOW_VALUES);
        assertThat(out.offer(0, 5, MILLISECONDS)).isFalse();
        LongReceiver in = receiver();
        out.close();
        out.close();
        assertThatThrownBy(() -> out.offer(1)).isInstanceOf(QueueClosedException.class);
        if (here != there) {
            here.close();
        }
        var values = new long[WINDOW_VALUES + 1];
        assertThat(in.poll(values, 0, values.length)).isEqualTo(WINDOW_VALUES);
        assertThat(values).startsWith(LongStream.range(0, WINDOW_VALUES).toArray());
        assertThat(in.take(values, 0, 0)).isEqualTo(-1);
    }

    /** With no further call, whether the sender is still sending singly or has begun to pack. */
    @Test
    void theLastValuesOfABurstArriveByThemselves() throws Exception {
        LongReceiver in = receiver();
        LongSender out = sender();
        for (int length : new int[] {1, 100_000, 1, 100_001, 172, 100_002, 2}) {
            for (int value = 0; value < length; value++) {
                out.put(value);
            }
            for (int value = 0; value < length; value++) {
                assertThat(in.poll(20, SECONDS) == value).isTrue();
            }
        }
        assertThat(in.poll(5, MILLISECONDS)).isEqualTo(EMPTY);
    }

    @Test
    void badValuesAndRangesAreRefusedAndNothingIsSent() throws Exception {
        LongReceiver in = receiver();
        try (LongSender out = sender()) {
            assertThatIllegalArgumentException().isThrownBy(() -> out.offer(EMPTY));
            assertThatIllegalArgumentException().isThrownBy(() -> out.put(new long[] {1, EMPTY}, 0, 2));
            assertThatThrownBy(() -> out.offer(new long[2], 1, 2)).isInstanceOf(IndexOutOfBoundsException.class);
            assertThatThrownBy(() -> in.poll(new long[2], -1, 1)).isInstanceOf(IndexOutOfBoundsException.class);
            out.put(EMPTY + 1);
        }
        assertThat(List.of(in.take(), in.take())).containsExactly(EMPTY + 1, EMPTY);
    }

    @Test
    void anEndpointHasOneOwner() throws Throwable {
        LongReceiver in = receiver();
        LongSender out = sender();
        out.put(1);
        assertThat(in.take()).isOne();
        for (Runnable call :
                List.<Runnable>of(() -> out.offer(2), out::close, out::detach, in::poll, in::close, in::isFinished)) {
            assertThatThrownBy(() -> resultOf(elsewhere(Executors.callable(call))))
                    .isInstanceOf(WrongThreadException.class);
        }
        out.detach();
        assertThat(resultOf(elsewhere(() -> out.offer(2)))).isTrue();
        assertThat(in.take()).isEqualTo(2);
        assertThatIllegalStateException().isThrownBy(this::receiver).withMessageContaining("one receiver");
    }

    @Test
    void sleepersOfEveryKindAreWoken() throws Throwable {
        LongReceiver in = receiver();
        LongSender out = sender();
        Callable<Long> take = () -> {
            try {
                return in.take();
            } finally {
                in.detach();
            }
        };
        for (Thread.Builder kind : List.of(Thread.ofPlatform(), Thread.ofVirtual())) {
            Future<Long> taken = asleep(kind, take);
            out.put(5);
            assertThat(resultOf(taken)).isEqualTo(5);
        }
        out.detach();
        try (var pool = new ForkJoinPool(1)) {
            Future<Long> taken = pool.submit(take);
            Thread.sleep(50);
            int count = pool.submit(() -> fill(out)).get();
            assertThat(taken.get()).isZero();
            Future<Boolean> blocked = asleep(Thread.ofPlatform(), () -> out.offer(-1, Long.MAX_VALUE, SECONDS));
            for (int value = 1; value < count; value++) {
                assertThat(in.take() == value).isTrue();
            }
            assertThat(resultOf(blocked)).isTrue();
            assertThat(in.take()).isEqualTo(-1);
        }
    }

    @Test
    void anInterruptEndsAWaitAndMovesNothing() throws Throwable {
        LongReceiver in = receiver();
        Future<Long> taken = asleep(Thread.ofPlatform(), () -> {
            assertThatThrownBy(in::take).isInstanceOf(InterruptedException.class);
            in.detach();
            return 0L;
        });
        taken.cancel(true);
        await().ignoreException(WrongThreadException.class).pollInSameThread().until(() -> in.poll() == EMPTY);
        try (LongSender out = sender()) {
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> out.put(1)).isInstanceOf(InterruptedException.class);
            out.put(2);
            Thread.currentThread().interrupt();
        }
        assertThatThrownBy(in::take).isInstanceOf(InterruptedException.class);
        assertThat(in.take()).isEqualTo(2);
    }

    @Test
    void closingTheReceiverStopsTheSender() throws Exception {
        LongReceiver in = receiver();
        LongSender out = sender();
        out.put(0);
        in.take();
        in.close();
        assertThatThrownBy(() -> {
                    while (out.offer(1, 20, SECONDS)) {}
                })
                .isInstanceOf(QueueClosedException.class);
        assertThatThrownBy(in::poll).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void aReceiverThatHasHadEverythingMayCloseFirstAndHaveASuccessor() throws Exception {
        for (int value = 0; value < 3; value++) {
            try (LongSender out = sender();
                    LongReceiver in = receiver()) {
                out.put(value);
                assertThat(in.take()).isEqualTo(value);
            }
        }
    }

    @Test
    void anAbortEndsWaitsAndIsNoEndOfStream() throws Throwable {
        LongReceiver in = receiver();
        LongSender out = sender();
        out.put(1);
        assertThat(in.take()).isOne();
        in.detach();
        Future<Long> blocked = asleep(Thread.ofPlatform(), in::take);
        here.close();
        assertThatThrownBy(() -> resultOf(blocked))
                .isInstanceOf(here == there ? QueueClosedException.class : PeerDiedException.class);
        assertThatThrownBy(() -> out.offer(2)).isInstanceOf(QueueClosedException.class);
        if (here != there) {
            assertThatThrownBy(out::close)
                    .isInstanceOf(QueueClosedException.class)
                    .hasMessageContaining("not known");
        }
        assertThatThrownBy(this::sender).isInstanceOf(QueueClosedException.class);
    }

    @Test
    void aSecondSenderOrOneOfTheOtherKindIsRefusedAndHarmsNothing() throws Exception {
        LongReceiver in = receiver();
        MessageSender other = here.messageSender(channel, STREAM);
        other.put(new byte[8]);
        assertThatIllegalStateException().isThrownBy(other::close).withMessageContaining("takes longs, not messages");
        try (LongSender first = sender()) {
            first.put(1);
            assertThat(in.take()).isOne();
            LongSender second = sender();
            assertThatIllegalStateException()
                    .isThrownBy(() -> {
                        while (second.offer(9, 20, SECONDS)) {}
                    })
                    .withMessageContaining("takes one sender");
            first.put(2);
        }
        assertThat(List.of(in.take(), in.take())).containsExactly(2L, EMPTY);
    }

    @Test
    void messagesOfEveryLengthArriveWhole() throws Throwable {
        var random = new Random(2);
        List<byte[]> messages = new ArrayList<>();
        for (int length : new int[] {0, 1, 1367, 1368, 1369, 100_000, 2 << 20, 7, 2 << 20}) {
            for (int i = 0; i < 300; i++) {
                messages.add(new byte[i == 0 ? length : random.nextInt(3000)]);
                random.nextBytes(messages.getLast());
            }
        }
        MessageSender out = here.messageSender(channel, STREAM);
        Future<Void> sending = elsewhere(() -> {
            try (out) {
                assertThatIllegalArgumentException()
                        .isThrownBy(() -> out.put(new byte[(2 << 20) + 1]))
                        .withMessageContaining("2097152");
                for (byte[] message : messages) {
                    if (message.length % 2 == 0) {
                        out.put(message);
                    } else {
                        out.claim(message.length + 1).copyFrom(MemorySegment.ofArray(message));
                        out.commit(message.length);
                    }
                }
            }
            return null;
        });
        List<byte[]> received = new ArrayList<>();
        try (MessageReceiver in = there.messageReceiver(channel, STREAM)) {
            received.add(in.take());
            while (in.take(
                            (ring, at, length) ->
                                    received.add(ring.asSlice(at, length).toArray(ValueLayout.JAVA_BYTE)),
                            50)
                    > 0) {}
        }
        resultOf(sending);
        assertThat(received).containsExactlyElementsOf(messages);
    }

    @Test
    void claimsAndHandlersKeepTheirRules() throws Exception {
        MessageReceiver in = there.messageReceiver(channel, STREAM);
        MemorySegment kept;
        try (MessageSender out = here.messageSender(channel, STREAM)) {
            assertThatIllegalStateException().isThrownBy(out::commit);
            kept = out.claim(8);
            assertThatIllegalStateException().isThrownBy(() -> out.put(new byte[1]));
            assertThatIllegalStateException().isThrownBy(out::detach);
            out.abort();
            out.put(new byte[1]);
            out.put(new byte[2]);
            out.claim(3);
        }
        assertThatIllegalStateException()
                .isThrownBy(() -> in.take((_, _, _) -> in.poll(), 9))
                .withMessageContaining("handler");
        assertThat(in.take()).hasSize(2);
        assertThat(in.take()).isNull();
        close();
        assertThat(kept.fill((byte) 1).get(ValueLayout.JAVA_BYTE, 0)).isOne();
    }
}
