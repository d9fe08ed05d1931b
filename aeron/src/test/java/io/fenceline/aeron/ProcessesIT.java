package io.fenceline.aeron;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.aeron.Aeron;
import io.aeron.driver.ext.DebugReceiveChannelEndpointSupplier;
import io.aeron.driver.ext.DebugSendChannelEndpointSupplier;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Real drivers in JVMs of their own, with Aeron's real timeouts. The tests mostly wait for those, so they run side by side. */
@Execution(ExecutionMode.CONCURRENT)
class ProcessesIT {
    private final int port = Loopback.freeAddress().getPort();

    @Test
    void aSlowReceiverHoldsItsSenderBackAndGetsEverything() throws Exception {
        try (Peer receiver = Peer.that("dawdle", port).said("ready");
                Peer sender = Peer.that("send", port, 500_000).said("ready")) {
            receiver.said("flowing");
            for (Peer each : List.of(receiver, sender)) {
                assertThat(Procs.udpAddressesOf(each.pid()))
                        .hasSize(2)
                        .allMatch(address -> address.endsWith("0100007F"));
            }
            assertThat(sender.outcome()).isEqualTo("500000");
            assertThat(receiver.outcome()).isEqualTo("500000");
            assertThat(sender.folders())
                    .singleElement()
                    .satisfies(folder -> assertThat(folder).doesNotExist());
        }
    }

    @Test
    void aSenderThatClosesItsDriverAtOnceLosesNothingToAReceiverThatCameLate() throws Exception {
        try (Peer sender = Peer.that("send", port, 100_000).said("ready");
                Peer receiver = Peer.that("dawdle", port)) {
            assertThat(sender.outcome()).isEqualTo("100000");
            assertThat(receiver.said("ready").outcome()).isEqualTo("100000");
        }
    }

    @Test
    void aCloseThatNobodyConfirmsThrows() throws Exception {
        try (Peer sender = Peer.that("send", port, 1)) {
            assertThat(sender.outcome()).contains("UncheckedIOException", "no receiver has answered within 10 seconds");
        }
    }

    @Test
    void aKilledSenderIsNoEndOfStream() throws Exception {
        try (Peer receiver = Peer.that("receive", port).said("ready")) {
            try (Peer _ = Peer.that("send", port, Long.MAX_VALUE).said("ready")) {
                receiver.said("flowing");
            }
            assertThat(receiver.outcome()).contains("PeerDiedException", "not whole");
        }
    }

    @Test
    void aKilledReceiverFailsItsSenderAndASuccessorIsNotGivenHalfAStream() throws Exception {
        try (Peer sender = Peer.that("send", port, Long.MAX_VALUE).said("ready")) {
            Peer.that("receive", port).said("ready").said("flowing").close();
            try (Peer successor = Peer.that("receive", port).said("ready")) {
                assertThat(sender.outcome()).contains("PeerDiedException", "receiver");
                successor.close();
                assertThat(successor.rest()).noneMatch(line -> line.matches("flowing|\\d+"));
            }
        }
    }

    @Test
    void lostPacketsLoseNothing() throws Exception {
        List<String> lossy = List.of(
                Peer.OPENS,
                "-Daeron.ReceiveChannelEndpoint.supplier=" + DebugReceiveChannelEndpointSupplier.class.getName(),
                "-Daeron.SendChannelEndpoint.supplier=" + DebugSendChannelEndpointSupplier.class.getName(),
                "-Daeron.debug.receive.data.loss.rate=0.1",
                "-Daeron.debug.send.control.loss.rate=0.05");
        try (Peer receiver = new Peer(lossy, "receive", port).said("ready");
                Peer sender = new Peer(lossy, "send", port, 60_000)) {
            assertThat(sender.outcome()).isEqualTo("60000");
            assertThat(receiver.outcome()).isEqualTo("60000");
        }
    }

    @Test
    void aDriverThatStopsFailsBothEndsAndNotTheJvm(@TempDir Path folder) throws Exception {
        String directory = folder.resolve("driver").toString();
        try (Peer driver = Peer.that("drive", directory).said("ready");
                Aeron aeron = Aeron.connect(
                        new Aeron.Context().aeronDirectoryName(directory).errorHandler(_ -> {}));
                RemoteQueues remote = RemoteQueues.on(aeron)) {
            LongReceiver in = remote.longReceiver("aeron:ipc?term-length=64k", 1);
            LongSender out = remote.longSender("aeron:ipc?term-length=64k", 1);
            out.put(1);
            assertThat(in.take()).isOne();
            driver.close();
            assertThatExceptionOfType(UncheckedIOException.class)
                    .isThrownBy(in::take)
                    .withMessageContaining("driver has stopped");
            assertThatExceptionOfType(UncheckedIOException.class)
                    .isThrownBy(out::close)
                    .withMessageContaining("driver has stopped");
        }
    }

    @Test
    void withoutTheFlagTheErrorNamesIt() throws Exception {
        try (Peer sender = new Peer(List.of(), "send", port, 1)) {
            assertThat(sender.outcome())
                    .contains("UnsupportedOperationException", "--add-opens java.base/jdk.internal.misc=ALL-UNNAMED");
        }
    }
}
