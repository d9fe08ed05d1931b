package io.fenceline.aeron;

import static io.fenceline.LongQueue.EMPTY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Subscription;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.aeron.logbuffer.BufferClaim;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.Wait;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.agrona.concurrent.UnsafeBuffer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** On a client of the caller's own, which also lets these tests put frames of their own on a stream and look at ours. */
class SharedDriverTest {
    private static final String IPC = "aeron:ipc?term-length=4m";

    private MediaDriver driver;
    private Aeron aeron;
    private RemoteQueues remote;

    @BeforeEach
    void start(@TempDir Path folder) {
        String directory = folder.resolve("driver").toString();
        driver = MediaDriver.launch(
                new MediaDriver.Context().aeronDirectoryName(directory).threadingMode(ThreadingMode.SHARED));
        aeron = Aeron.connect(
                new Aeron.Context().aeronDirectoryName(directory).errorHandler(Throwable::printStackTrace));
        remote = RemoteQueues.on(aeron);
    }

    @AfterEach
    void stop() {
        remote.close();
        assertThat(aeron.isClosed()).isFalse();
        aeron.close();
        driver.close();
    }

    private static void publish(ExclusivePublication publication, int type, long position, long... words) {
        var claim = new BufferClaim();
        await().until(() -> Frames.claim(publication, claim, type, position, words.length * Long.BYTES));
        for (int i = 0; i < words.length; i++) {
            claim.buffer().putLong(claim.offset() + i * Long.BYTES, words[i]);
        }
        claim.commit();
    }

    @ParameterizedTest
    @EnumSource(Wait.class)
    void everyWayOfWaitingDelivers(Wait wait) throws Exception {
        try (RemoteQueues waiting = RemoteQueues.on(aeron, wait);
                LongReceiver in = waiting.longReceiver(IPC, 1);
                LongSender out = waiting.longSender(IPC, 1)) {
            out.put(42);
            assertThat(in.take()).isEqualTo(42);
        }
    }

    @Test
    void aStreamIsPackedAndALoneValueIsSentWithinItsCall() throws Exception {
        List<Integer> lengths = new ArrayList<>();
        try (Subscription tap = aeron.addSubscription(IPC, 1);
                LongReceiver in = remote.longReceiver(IPC, 1);
                LongSender out = remote.longSender(IPC, 1)) {
            out.put(0);
            in.take();
            await().until(() -> tap.poll((_, _, _, _) -> {}, 100) > 0);
            out.put(1);
            tap.poll((_, _, length, _) -> lengths.add(length), 100);
            assertThat(lengths).containsExactly(8);
            // Packing begins once the JIT has made the loop fast.
            await().pollInSameThread().until(() -> {
                for (int i = 0; i < 20_000; i++) {
                    out.put(i);
                }
                while (in.poll() != EMPTY) {}
                lengths.clear();
                while (tap.poll((_, _, length, _) -> lengths.add(length), 100) > 0) {}
                return lengths.stream().filter(length -> length == 172 * 8).count() > 50;
            });
        }
    }

    @Test
    void aForeignFrameIsReportedAndCannotGetIntoTheStream() throws Exception {
        LongReceiver in = remote.longReceiver(IPC, 1);
        ExclusivePublication stranger = aeron.addExclusivePublication(IPC, 1);
        await().until(() -> stranger.offer(new UnsafeBuffer(new byte[8])) > 0);
        assertThatExceptionOfType(UncheckedIOException.class)
                .isThrownBy(in::take)
                .withMessageContaining("not of this version of Fenceline");
        try (LongSender out = remote.longSender(IPC, 1)) {
            out.put(1);
            assertThat(in.take()).isOne();
            publish(stranger, Frames.DATA, 8, 666);
            publish(stranger, Frames.END, 8);
            out.put(2);
        }
        assertThat(List.of(in.take(), in.take())).containsExactly(2L, EMPTY);
    }

    @ParameterizedTest
    @CsvSource({"2, 16, gap", "3, 16, gap", "0, 8, not ours", "77, 8, not ours"})
    void aGapOrAnUnknownFrameIsAnExceptionAfterWhatIsWhole(int type, long position, String cause) throws Exception {
        LongReceiver in = remote.longReceiver(IPC, 1);
        ExclusivePublication sender = aeron.addExclusivePublication(IPC, 1);
        publish(sender, Frames.GREETING, 0, 1, (long) Frames.LONGS << 32);
        publish(sender, Frames.DATA, 0, 42);
        publish(sender, type, position, 43);
        assertThat(in.take()).isEqualTo(42);
        assertThatExceptionOfType(UncheckedIOException.class)
                .isThrownBy(in::take)
                .withMessageContaining(cause);
        assertThatExceptionOfType(UncheckedIOException.class)
                .isThrownBy(in::poll)
                .withMessageContaining(cause);
    }

    @Test
    void anInterruptedThreadCanOpenEndpointsAndHarmsNoOthers() throws Exception {
        Thread.currentThread().interrupt();
        try (LongReceiver in = remote.longReceiver(IPC, 1);
                LongSender out = remote.longSender(IPC, 1)) {
            assertThat(Thread.interrupted()).isTrue();
            out.put(1);
            assertThat(in.take()).isOne();
        }
    }

    @Test
    void ofTwoReceiversOnOneDriverOnlyOneGetsTheStream() throws Exception {
        try (RemoteQueues other = RemoteQueues.on(aeron)) {
            List<LongReceiver> receivers = List.of(remote.longReceiver(IPC, 1), other.longReceiver(IPC, 1));
            try (LongSender out = remote.longSender(IPC, 1)) {
                out.put(1);
            }
            List<Object> outcomes = new ArrayList<>();
            for (LongReceiver in : receivers) {
                try {
                    outcomes.add(in.take());
                } catch (IllegalStateException | UncheckedIOException refused) {
                    outcomes.add("refused");
                }
            }
            assertThat(outcomes).containsExactlyInAnyOrder(1L, "refused");
        }
    }

    @Test
    void aStreamWhoseStartIsMissingIsNotTakenUp() {
        LongReceiver in = remote.longReceiver(IPC, 1);
        publish(aeron.addExclusivePublication(IPC, 1), Frames.DATA, 800, 42);
        assertThatExceptionOfType(UncheckedIOException.class)
                .isThrownBy(in::take)
                .withMessageContaining("start is missing");
    }

    @ParameterizedTest
    @CsvSource({
        "udp://here, no Aeron channel",
        "aeron:udp?interface=127.0.0.1, one endpoint",
        "aeron:udp?endpoint=127.0.0.1:0, 1 to 65535",
        "aeron:udp?endpoint=0.0.0.0:20121, wildcard",
        "aeron:udp?endpoint=224.0.1.1:20121, multicast",
        "aeron-spy:aeron:udp?endpoint=127.0.0.1:20121, spy"
    })
    void aBadChannelIsRefusedBeforeAnythingIsSent(String channel, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Route(channel, 1).sendingChannel())
                .withMessageContaining(cause);
    }

    @Test
    void aBadAddressNamesItsCause() throws Exception {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Route.channelOf(new InetSocketAddress(20121)))
                .withMessageContaining("wildcard");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> remote.longSender(InetSocketAddress.createUnresolved("nowhere.invalid", 1)))
                .withMessageContaining("unknown host");
        InetSocketAddress address = Loopback.freeAddress();
        try (var _ = new DatagramSocket(address)) {
            assertThatExceptionOfType(UncheckedIOException.class)
                    .isThrownBy(() -> remote.longReceiver(address))
                    .withMessageContainingAll(":" + address.getPort(), "in use");
        }
    }
}
