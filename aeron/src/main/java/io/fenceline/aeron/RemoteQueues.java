package io.fenceline.aeron;

import io.aeron.Aeron;
import io.aeron.exceptions.AeronException;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.function.Supplier;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes senders and receivers whose other end may be on another machine. A receiver listens at an address, and one sender sends
 * there. Either may start first. There is no encryption or authentication, so this belongs on a trusted network.
 *
 * {@snippet :
 * var address = new InetSocketAddress("127.0.0.1", 20121);
 * try (RemoteQueues remote = RemoteQueues.embedded();
 *         LongReceiver in = remote.longReceiver(address)) {
 *     // This half could run on another machine.
 *     try (LongSender out = remote.longSender(address)) {
 *         out.put(42);
 *     }
 *     System.out.println(in.take()); // prints 42
 * }
 * }
 *
 * <p>The endpoints keep the contract of the local ones, with these differences:
 *
 * <ul>
 *   <li>What is sent arrives a little later. A sender can be 1 MiB ahead of its receiver, and a message has at most 2 MiB.
 *   <li>A sender's {@code close()} returns once the receiving process holds everything. If that is not known within 10 seconds, it
 *       throws {@link UncheckedIOException}.
 *   <li>A receiver sees the end of the stream only if the stream is whole. Otherwise it gives what it has and then throws: {@link
 *       io.fenceline.message.PeerDiedException} if the peer has vanished, as a sender does too, and {@code UncheckedIOException} for
 *       a gap or a driver that has stopped. These failures are final, so there is no {@code leave()}.
 *   <li>A second sender, or one of the other kind, gets {@link IllegalStateException} once the receiver has answered it.
 * </ul>
 *
 * <p>The JVM needs {@code --add-opens java.base/jdk.internal.misc=ALL-UNNAMED}. Any thread may call this class.
 */
public final class RemoteQueues implements AutoCloseable {
    private final Aeron aeron;
    private final @Nullable EmbeddedDriver driver;
    private final Courier courier;
    private boolean closed;

    private RemoteQueues(Aeron aeron, @Nullable EmbeddedDriver driver, Wait wait) {
        this.aeron = aeron;
        this.driver = driver;
        this.courier = new Courier(aeron, wait, driver == null ? () -> null : driver::lastError);
    }

    /**
     * Starts a private media driver in this JVM, whose blocked calls sleep.
     *
     * @return an instance whose {@link #close} stops the driver and removes its folder
     * @throws UnsupportedOperationException if the JVM lacks the flag that Aeron needs
     * @throws UncheckedIOException if the driver cannot start
     */
    public static RemoteQueues embedded() {
        return embedded(Wait.PARK);
    }

    /**
     * The same with a way of waiting. {@link Wait#SPIN} gives the lowest latency, and keeps a core busy for the driver too.
     *
     * @param wait how blocked calls and the driver wait
     * @return an instance whose {@link #close} stops the driver and removes its folder
     */
    public static RemoteQueues embedded(Wait wait) {
        Objects.requireNonNull(wait, "wait");
        Module agrona = DirectBuffer.class.getModule();
        if (!Object.class.getModule().isExported("jdk.internal.misc", agrona)) {
            throw new UnsupportedOperationException(
                    "Aeron needs a flag. Start the JVM with --add-opens java.base/jdk.internal.misc="
                            + (agrona.isNamed() ? agrona.getName() : "ALL-UNNAMED"));
        }
        EmbeddedDriver driver = Shielded.call(() -> EmbeddedDriver.start(wait));
        return new RemoteQueues(driver.client, driver, wait);
    }

    /**
     * Uses a client of your own, and leaves it open. Give that client an error handler, because Aeron's default one exits the JVM if
     * the driver stops; the endpoints report that themselves. Close this before you close the client.
     *
     * @param aeron a client that runs its own conductor thread, as it does by default
     * @return an instance whose blocked calls sleep
     */
    public static RemoteQueues on(Aeron aeron) {
        return on(aeron, Wait.PARK);
    }

    /**
     * The same with a way of waiting.
     *
     * @param aeron a client that runs its own conductor thread
     * @param wait how blocked calls wait
     * @return an instance that leaves the client open
     */
    public static RemoteQueues on(Aeron aeron, Wait wait) {
        Objects.requireNonNull(wait, "wait");
        if (Objects.requireNonNull(aeron, "aeron").isClosed() || aeron.context().useConductorAgentInvoker()) {
            throw new IllegalArgumentException(
                    "The Aeron client must be open, and must not use a conductor agent invoker");
        }
        return new RemoteQueues(aeron, null, wait);
    }

    /**
     * Opens a sender of longs. It binds only the interface that leads to the address.
     *
     * @param address where the receiver listens or will listen, over UDP
     * @return the sender
     */
    public LongSender longSender(InetSocketAddress address) {
        return longSender(Route.channelOf(address), Route.USUAL_STREAM);
    }

    /**
     * Opens a sender of longs on an Aeron channel.
     *
     * @param channel {@code aeron:ipc}, or {@code aeron:udp} with one unicast {@code endpoint}
     * @param stream its stream. The receiver answers on the stream {@code ~stream}
     * @return the sender
     */
    public LongSender longSender(String channel, int stream) {
        return new RemoteLongSender(sending(channel, stream, Frames.LONGS));
    }

    /**
     * Opens a receiver of longs, which listens at an address.
     *
     * @param address one of this machine's own, and not the wildcard
     * @return the receiver
     * @throws UncheckedIOException if it cannot listen there
     */
    public LongReceiver longReceiver(InetSocketAddress address) {
        return longReceiver(Route.channelOf(address), Route.USUAL_STREAM);
    }

    /**
     * Opens a receiver of longs on an Aeron channel.
     *
     * @param channel as for a {@linkplain #longSender(String, int) sender}
     * @param stream its stream
     * @return the receiver
     */
    public LongReceiver longReceiver(String channel, int stream) {
        return new RemoteLongReceiver(receiving(channel, stream, Frames.LONGS));
    }

    /**
     * Opens a sender of messages, as {@link #longSender(InetSocketAddress)} does one of longs.
     *
     * @param address where the receiver listens or will listen
     * @return the sender
     */
    public MessageSender messageSender(InetSocketAddress address) {
        return messageSender(Route.channelOf(address), Route.USUAL_STREAM);
    }

    /**
     * Opens a sender of messages on an Aeron channel.
     *
     * @param channel as for a {@linkplain #longSender(String, int) sender of longs}
     * @param stream its stream
     * @return the sender
     */
    public MessageSender messageSender(String channel, int stream) {
        return new RemoteMessageSender(sending(channel, stream, Frames.MESSAGES));
    }

    /**
     * Opens a receiver of messages, as {@link #longReceiver(InetSocketAddress)} does one of longs.
     *
     * @param address one of this machine's own, and not the wildcard
     * @return the receiver
     */
    public MessageReceiver messageReceiver(InetSocketAddress address) {
        return messageReceiver(Route.channelOf(address), Route.USUAL_STREAM);
    }

    /**
     * Opens a receiver of messages on an Aeron channel.
     *
     * @param channel as for a {@linkplain #longSender(String, int) sender}
     * @param stream its stream
     * @return the receiver
     */
    public MessageReceiver messageReceiver(String channel, int stream) {
        return new RemoteMessageReceiver(receiving(channel, stream, Frames.MESSAGES));
    }

    private SendingLink sending(String channel, int stream, int kind) {
        var route = new Route(channel, stream);
        return open(route, () -> new SendingLink(courier, route, kind));
    }

    private ReceivingLink receiving(String channel, int stream, int kind) {
        var route = new Route(channel, stream);
        return open(route, () -> {
            if (courier.hasReceiverOn(route)) {
                throw new IllegalStateException(route + " takes one receiver and has it");
            }
            return new ReceivingLink(courier, route, kind);
        });
    }

    private synchronized <L extends Link> L open(Route route, Supplier<L> maker) {
        if (closed || aeron.isClosed()) {
            throw new QueueClosedException(closed ? "These remote queues are closed" : "Their Aeron client is closed");
        }
        try {
            L link = Shielded.call(maker);
            courier.add(link);
            return link;
        } catch (AeronException e) {
            throw new UncheckedIOException(new IOException("Cannot use " + route + ": " + e.getMessage(), e));
        }
    }

    /**
     * Aborts the endpoints that are still open, as closing a local queue does: their calls throw {@link QueueClosedException}, and
     * their peers get an exception too. To end a stream without losing anything, close its sender first. This may wait up to two
     * seconds for the peers to hear of it, and waits too for a sender's {@code close()} that is under way.
     */
    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            courier.stop();
            if (driver != null) {
                Shielded.call(() -> {
                    driver.close();
                    return driver;
                });
            }
        }
    }
}
