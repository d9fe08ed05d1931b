package io.fenceline.aeron;

import io.aeron.Aeron;
import io.aeron.driver.MediaDriver;
import io.aeron.driver.ThreadingMode;
import io.fenceline.Wait;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ThreadFactory;
import org.agrona.CloseHelper;
import org.agrona.IoUtil;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.jspecify.annotations.Nullable;

/** A media driver on one thread of this JVM, in a folder that only this user can enter, and a client of it. */
final class EmbeddedDriver {
    /** Aeron's default is 64 MiB, and a stream has three terms. */
    private static final int IPC_TERM_BYTES = 4 << 20;

    final Aeron client;

    private final Path folder;
    private final MediaDriver driver;
    private volatile @Nullable Throwable lastError;

    private EmbeddedDriver(Path folder, Wait wait) {
        this.folder = folder;
        String directory = folder.resolve("driver").toString();
        ThreadFactory threads = Courier::newThread;
        this.driver = MediaDriver.launch(new MediaDriver.Context()
                .aeronDirectoryName(directory)
                .threadingMode(ThreadingMode.SHARED)
                .sharedThreadFactory(threads)
                .sharedIdleStrategy(idleStrategyFor(wait))
                .ipcTermBufferLength(IPC_TERM_BYTES)
                .errorHandler(this::note));
        try {
            this.client = Aeron.connect(new Aeron.Context()
                    .aeronDirectoryName(directory)
                    .threadFactory(threads)
                    .errorHandler(this::note));
        } catch (RuntimeException e) {
            driver.close();
            throw e;
        }
    }

    static EmbeddedDriver start(Wait wait) {
        Path folder = null;
        try {
            Path memory = Path.of("/dev/shm");
            folder = Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "fenceline-aeron-")
                    : Files.createTempDirectory("fenceline-aeron-");
            return new EmbeddedDriver(folder, wait);
        } catch (IOException | RuntimeException e) {
            if (folder != null) {
                IoUtil.delete(folder.toFile(), true);
            }
            throw new UncheckedIOException(new IOException("Cannot start a media driver: " + e.getMessage(), e));
        }
    }

    private static IdleStrategy idleStrategyFor(Wait wait) {
        return switch (wait) {
            case SPIN -> new BusySpinIdleStrategy();
            case YIELD -> new YieldingIdleStrategy();
            case PARK ->
                new BackoffIdleStrategy(
                        BackoffIdleStrategy.DEFAULT_MAX_SPINS,
                        BackoffIdleStrategy.DEFAULT_MAX_YIELDS,
                        BackoffIdleStrategy.DEFAULT_MIN_PARK_PERIOD_NS,
                        Courier.LONGEST_NAP_NANOS);
        };
    }

    /** Most are about one stream, whose own endpoint reports its failure with this as the cause. */
    private void note(Throwable error) {
        lastError = error;
        Link.LOG.log(System.Logger.Level.DEBUG, "Aeron reports an error", error);
    }

    @Nullable
    Throwable lastError() {
        return lastError;
    }

    void close() {
        try {
            CloseHelper.closeAll(client, driver);
        } finally {
            IoUtil.delete(folder.toFile(), true);
        }
    }
}
