package io.fenceline.aeron;

import static io.aeron.CommonContext.ENDPOINT_PARAM_NAME;
import static io.aeron.CommonContext.INTERFACE_PARAM_NAME;

import io.aeron.ChannelUri;
import io.aeron.CommonContext;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.UnknownHostException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The channel and stream from a sender to its receiver, and those on which the receiver answers. Over UDP the answers go to a port
 * that the system gives the sender. Every publication names its interface, because Aeron would otherwise bind the wildcard.
 */
final class Route {
    /** Of the overloads that take an address. */
    static final int USUAL_STREAM = 0x46454E43;

    /** Half of it is what a publication can be ahead of the wire, so it holds a whole {@link Frames#WINDOW}. */
    private static final String TERM = "|term-length=2m";

    private static final String SMALL_TERM = "term-length=64k";
    private static final int MOST_QUOTED = 120;

    final String channel;
    final int stream;

    /** Null for IPC. */
    private final @Nullable InetSocketAddress endpoint;

    Route(String channel, int stream) {
        this.channel = Objects.requireNonNull(channel, "channel");
        this.stream = stream;
        ChannelUri uri;
        try {
            uri = ChannelUri.parse(channel);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw refused("it is no Aeron channel");
        }
        if (uri.prefix() != null && !uri.prefix().isEmpty()) {
            throw refused("a spy cannot answer its sender");
        }
        this.endpoint = uri.isIpc() ? null : endpointOf(uri);
    }

    static String channelOf(InetSocketAddress address) {
        if (Objects.requireNonNull(address, "address").isUnresolved()) {
            throw new IllegalArgumentException("The address " + shortened(address.toString()) + " has an unknown host");
        }
        if (address.getAddress().isAnyLocalAddress()) {
            throw new IllegalArgumentException(
                    "The address " + address + " is the wildcard. Name one interface, such as 127.0.0.1");
        }
        return "aeron:udp?endpoint=" + host(address.getAddress()) + ":" + address.getPort() + TERM;
    }

    private InetSocketAddress endpointOf(ChannelUri uri) {
        String text = uri.get(ENDPOINT_PARAM_NAME, "");
        int colon = text.lastIndexOf(':');
        if (colon < 1
                || uri.containsKey(CommonContext.MDC_CONTROL_PARAM_NAME)
                || uri.containsKey(CommonContext.MDC_CONTROL_MODE_PARAM_NAME)) {
            throw refused("it must have one endpoint=HOST:PORT, and no control");
        }
        String port = text.substring(colon + 1);
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) < 1 || Integer.parseInt(port) > 65_535) {
            throw refused("its port must be from 1 to 65535");
        }
        try {
            InetAddress host = InetAddress.getByName(text.substring(0, colon));
            if (host.isMulticastAddress()) {
                throw refused("multicast has no one receiver to confirm a stream");
            }
            if (host instanceof Inet6Address && host.isLinkLocalAddress()) {
                throw refused("Aeron cannot bind a link-local IPv6 address");
            }
            return new InetSocketAddress(host, Integer.parseInt(port));
        } catch (UnknownHostException e) {
            throw refused("its host is unknown");
        }
    }

    boolean isSameAs(Route other) {
        return stream == other.stream && Objects.equals(endpoint, other.endpoint);
    }

    int answerStream() {
        return ~stream;
    }

    /** For the sender's publication. */
    String sendingChannel() {
        ChannelUri uri = ChannelUri.parse(channel);
        if (endpoint != null && !uri.containsKey(INTERFACE_PARAM_NAME)) {
            if (endpoint.getAddress().isAnyLocalAddress()) {
                throw refused("a sender needs its receiver's own address, not the wildcard");
            }
            uri.put(INTERFACE_PARAM_NAME, interfaceTowards(endpoint));
        }
        return uri.toString();
    }

    /** For the sender's subscription to the answers, on the interface that it sends from. */
    String hearingChannel() {
        if (endpoint == null) {
            return CommonContext.IPC_CHANNEL;
        }
        // An interface may have a port and a subnet too.
        String own = ChannelUri.parse(sendingChannel()).get(INTERFACE_PARAM_NAME);
        String host = own.contains("/") ? interfaceTowards(endpoint) : own.replaceFirst(":\\d+$", "");
        return "aeron:udp?endpoint=" + host + ":0";
    }

    boolean isIpc() {
        return endpoint == null;
    }

    /** For the receiver's publication of the answers. They go to the host that the frames came from, whatever those say. */
    String answeringChannel(String source, int port) {
        if (endpoint == null) {
            return CommonContext.IPC_CHANNEL + "?" + SMALL_TERM;
        }
        String host = source.substring(0, source.lastIndexOf(':'));
        return "aeron:udp?endpoint=" + host + ":" + port + "|interface="
                + interfaceTowards(new InetSocketAddress(host, port)) + "|" + SMALL_TERM;
    }

    private static String interfaceTowards(InetSocketAddress peer) {
        try {
            if (NetworkInterface.getByInetAddress(peer.getAddress()) != null) {
                return host(peer.getAddress());
            }
            // Connecting a datagram socket sends nothing, but makes the system choose a route.
            try (var probe = new DatagramSocket(null)) {
                probe.connect(peer);
                return host(probe.getLocalAddress());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("There is no route to " + peer, e);
        }
    }

    private static String host(InetAddress address) {
        return address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
    }

    private IllegalArgumentException refused(String why) {
        return new IllegalArgumentException("Cannot use the channel \"" + shortened(channel) + "\": " + why);
    }

    private static String shortened(String text) {
        return text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    }

    @Override
    public String toString() {
        String place =
                endpoint == null ? CommonContext.IPC_CHANNEL : host(endpoint.getAddress()) + ":" + endpoint.getPort();
        return stream == USUAL_STREAM ? place : "stream " + stream + " of " + place;
    }
}
