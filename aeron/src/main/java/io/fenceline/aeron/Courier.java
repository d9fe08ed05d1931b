package io.fenceline.aeron;

import io.aeron.Aeron;
import io.fenceline.Wait;
import io.fenceline.cpu.Affinity;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that serves the links of a {@link RemoteQueues} while their owners are asleep or elsewhere. Aeron has no call
 * that waits, so this polls, ever less often while nothing happens. An owner that is in a call moves its own data.
 */
final class Courier {
    private static final long SHORTEST_NAP_NANOS = 50_000;

    /** Of the embedded driver too. It is what an idle link adds to a first value, and a shorter one costs CPU. */
    static final long LONGEST_NAP_NANOS = 4_000_000;

    final Aeron aeron;
    final Wait wait;

    /** The last that an embedded driver or its client has reported. */
    final Supplier<@Nullable Throwable> lastError;

    private final Thread thread = newThread(this::run);
    private final CompletableFuture<@Nullable Void> ended = new CompletableFuture<>();
    private final long closeHandler;
    private volatile Link[] links = {};
    private volatile boolean stopping;
    private volatile boolean dozing;

    Courier(Aeron aeron, Wait wait, Supplier<@Nullable Throwable> lastError) {
        this.aeron = aeron;
        this.wait = wait;
        this.lastError = lastError;
        this.closeHandler = aeron.addCloseHandler(this::awaitRunningCalls);
        thread.setName("fenceline-courier");
        thread.start();
    }

    /** One that inherits no pin, and keeps no JVM from exiting. */
    static Thread newThread(Runnable task) {
        Thread fresh = Affinity.threadFactory().newThread(task);
        fresh.setDaemon(true);
        return fresh;
    }

    synchronized void add(Link link) {
        Link[] more = Arrays.copyOf(links, links.length + 1);
        more[links.length] = link;
        links = more;
        LockSupport.unpark(thread);
    }

    private synchronized void remove(Link link) {
        links = Stream.of(links).filter(each -> each != link).toArray(Link[]::new);
    }

    boolean hasReceiverOn(Route route) {
        return Stream.of(links)
                .anyMatch(link -> link instanceof ReceivingLink && !link.isGivenUp() && link.route.isSameAs(route));
    }

    /** A link has left work for it, or its owner is about to sleep. */
    void hurry() {
        if (dozing) {
            dozing = false;
            LockSupport.unpark(thread);
        }
    }

    /** Aborts every link, and waits until each has let go of all that it had of Aeron's. No link may be added meanwhile. */
    void stop() {
        for (Link link : links) {
            link.abort();
        }
        stopping = true;
        LockSupport.unpark(thread);
        ended.join();
        aeron.removeCloseHandler(closeHandler);
    }

    /** A client that closes has marked its resources closed, and unmaps them after this. */
    private void awaitRunningCalls() {
        for (Link link : links) {
            link.awaitRunningCall();
        }
    }

    private void run() {
        try {
            for (long nap = SHORTEST_NAP_NANOS; !stopping || links.length > 0; ) {
                boolean wasHurried = nap > SHORTEST_NAP_NANOS && !dozing;
                nap = serveAll() || wasHurried ? SHORTEST_NAP_NANOS : Math.min(2 * nap, LONGEST_NAP_NANOS);
                dozing = nap > SHORTEST_NAP_NANOS;
                // The links depend on it, so an interrupt must neither end it nor make it spin.
                var _ = Thread.interrupted();
                if (links.length == 0 && !stopping) {
                    LockSupport.park(this);
                } else {
                    LockSupport.parkNanos(this, nap);
                }
            }
        } finally {
            ended.complete(null);
        }
    }

    /** Returns whether any link wants it back soon. */
    private boolean serveAll() {
        boolean busy = false;
        for (Link link : links) {
            try {
                busy |= link.serve();
                if (link.isOver()) {
                    remove(link);
                }
            } catch (OutOfMemoryError tryAgainLater) {
                // Every step can be repeated.
            }
        }
        return busy;
    }
}
