package io.fenceline.bench.probe;

import static io.fenceline.bench.probe.MessageTransfers.MESSAGE_BYTES;

import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A two-way connection to another process, which carries a number in each 32-byte message. */
interface Link extends Closeable {
    int RING_BYTES = 1 << 16;

    void send(long number) throws IOException, InterruptedException;

    long receive() throws IOException, InterruptedException;

    /** Lets another thread use it. */
    default void detach() {}

    /** Starts a process that echoes. The files that the two meet by are gone once it has answered. */
    static Link toNewEcho(Job job) throws IOException, InterruptedException {
        Path memory = Path.of("/dev/shm");
        Path folder = Files.isWritable(memory)
                ? Files.createTempDirectory(memory, "fenceline")
                : Files.createTempDirectory("fenceline");
        var echo = new ProcessBuilder(Jvm.command(
                        List.of("-XX:-UsePerfData"), ProcessesBenchmark.class, job.line(), folder.toString()))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        try (var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            Link link;
            if (job.way().equals(Job.PEER)) {
                server.bind(UnixDomainSocketAddress.of(folder.resolve("there")));
                echo.start();
                link = new OverSocket(server.accept());
            } else {
                link = new OverQueues(
                        queues(job).create(folder.resolve("there"), RING_BYTES),
                        queues(job).create(folder.resolve("back"), RING_BYTES));
                echo.start();
            }
            link.send(0);
            link.receive();
            return link;
        } finally {
            Files.deleteIfExists(folder.resolve("there"));
            Files.deleteIfExists(folder.resolve("back"));
            Files.delete(folder);
        }
    }

    /** That process's side. */
    static Link connect(Job job, Path folder) throws IOException {
        return job.way().equals(Job.PEER)
                ? new OverSocket(SocketChannel.open(UnixDomainSocketAddress.of(folder.resolve("there"))))
                : new OverQueues(
                        queues(job).open(folder.resolve("back")), queues(job).open(folder.resolve("there")));
    }

    private static MessageQueue.Builder queues(Job job) {
        return MessageQueue.builder().engine(job.engine());
    }

    final class OverQueues implements Link, MessageHandler {
        private final List<MessageQueue> queues;
        private final MessageSender out;
        private final MessageReceiver in;
        private long received;

        OverQueues(MessageQueue outgoing, MessageQueue incoming) {
            queues = List.of(outgoing, incoming);
            out = outgoing.sender();
            in = incoming.receiver();
        }

        @Override
        public void send(long number) throws InterruptedException {
            out.ring().set(ValueLayout.JAVA_LONG, out.claimOffset(MESSAGE_BYTES), number);
            out.commit();
        }

        @Override
        public long receive() throws InterruptedException {
            in.take(this, 1);
            return received;
        }

        @Override
        public void onMessage(MemorySegment ring, long offset, int length) {
            received = ring.get(ValueLayout.JAVA_LONG, offset);
        }

        @Override
        public void detach() {
            out.detach();
            in.detach();
        }

        @Override
        public void close() {
            queues.forEach(MessageQueue::close);
        }
    }

    final class OverSocket implements Link {
        private final SocketChannel socket;
        private final ByteBuffer message = ByteBuffer.allocateDirect(MESSAGE_BYTES);

        OverSocket(SocketChannel socket) {
            this.socket = socket;
        }

        @Override
        public void send(long number) throws IOException {
            message.clear().putLong(0, number);
            while (message.hasRemaining()) {
                socket.write(message);
            }
        }

        @Override
        public long receive() throws IOException {
            message.clear();
            while (message.hasRemaining()) {
                if (socket.read(message) < 0) {
                    throw new EOFException("the other process has gone");
                }
            }
            return message.getLong(0);
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }
}
