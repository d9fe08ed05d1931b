package io.fenceline.bench.probe;

import io.aeron.Aeron;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a media driver on one thread, over "ipc" or over "udp" on the loopback. The driver runs only while a round has
 * streams, because even an idle one would disturb the other contenders.
 */
final class AeronSetUp {
    /** That of {@code RemoteQueues} at an address. Aeron's larger default gains it nothing in rounds this short. */
    private static final String TERM = "term-length=2m";

    private static @Nullable Driver shared;

    final Aeron client;
    final String channel;
    final int stream;

    private final Driver driver;

    private static final class Driver {
        final MediaDriver media = MediaDriver.launchEmbedded(new MediaDriver.Context()
                .threadingMode(ThreadingMode.SHARED)
                .termBufferSparseFile(false)
                .dirDeleteOnShutdown(true));
        final Aeron client = Aeron.connect(new Aeron.Context()
                .aeronDirectoryName(media.aeronDirectoryName())
                .preTouchMappedMemory(true));
        int streams;
    }

    /** For one thread, as is {@link #close}. */
    AeronSetUp(String medium) {
        driver = sharedDriver();
        client = driver.client;
        stream = ++driver.streams;
        channel = medium.equals("ipc")
                ? "aeron:ipc?" + TERM
                : "aeron:udp?endpoint=127.0.0.1:" + freePort() + "|interface=127.0.0.1|" + TERM;
    }

    private static Driver sharedDriver() {
        if (shared == null || shared.streams == 0) {
            shared = new Driver();
        }
        return shared;
    }

    private static int freePort() {
        try (var socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void close() {
        if (--driver.streams == 0) {
            client.close();
            driver.media.close();
        }
    }
}
