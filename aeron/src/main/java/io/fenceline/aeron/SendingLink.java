package io.fenceline.aeron;

import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import io.fenceline.QueueClosedException;
import io.fenceline.message.PeerDiedException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The sending end of a stream. It greets until a receiver answers, and only then sends data, so none can go unheard. It accepts
 * no more than that receiver has room for. So the end can always be delivered and confirmed, even while nobody reads.
 */
final class SendingLink extends Link {
    private static final long CLOSE_SECONDS = 10;
    private static final long GREETING_NANOS = 200_000_000;

    /** Time for the driver to put the farewell on the wire. */
    private static final long LINGER_NANOS = 50_000_000;

    private static final int ANSWERS_PER_POLL = 64;

    final Backlog backlog;

    private final Outbox outbox;
    private final Subscription answers;
    private final FragmentHandler onAnswer = this::hear;
    private final Packing packing = new Packing();
    private final long token = ThreadLocalRandom.current().nextLong();
    private final int kind;
    private final CompletableFuture<@Nullable Void> settled = new CompletableFuture<>();

    /** Values are coming as a stream, so the owner sends only full frames. The courier ends that when they stop. */
    private volatile boolean holding;

    // The owner's: the tail up to which it may start a value, and the one at which it has a full frame.
    private int stop = Frames.WINDOW;
    private int due;

    // Under the lock.
    private @Nullable Image receiver;
    private int answer;
    private long read;
    private long held;
    private long greetedAt = System.nanoTime() - GREETING_NANOS;
    private long sentAtLastStep;
    private boolean choiceIsSent;
    private boolean isClosed;
    private boolean ending;
    private long endingSince;
    private boolean endIsSent;
    private boolean parting;
    private long partingSince;
    private boolean farewellIsSent;

    SendingLink(Courier courier, Route route, int kind) {
        super(courier, route, true);
        this.kind = kind;
        this.answers = courier.aeron.addSubscription(route.hearingChannel(), route.answerStream());
        try {
            this.outbox = new Outbox(courier.aeron.addExclusivePublication(route.sendingChannel(), route.stream));
        } catch (RuntimeException | Error e) {
            CloseHelper.quietClose(answers);
            throw e;
        }
        this.backlog = outbox.backlog;
    }

    /** The first step of every call. */
    void admit() {
        doorbell.admit();
        Supplier<RuntimeException> failed = failure;
        if (failed != null) {
            throw failed.get();
        }
    }

    /** How many bytes may start at the tail. If it is positive, any one value or message fits. */
    int room() {
        int room = stop - backlog.tail.getPlain();
        return room > 0 ? room : findRoom();
    }

    /** An attempt of a blocked call. */
    boolean hasRoom() {
        admit();
        return room() > 0;
    }

    private int findRoom() {
        lock.lock();
        try {
            exchange(1);
            if (outbox.accepted() - read >= Frames.WINDOW) {
                return 0;
            }
            backlog.moveToFront();
            stop = (int) (read + Frames.WINDOW - backlog.base);
            due = 0;
            return stop - backlog.tail.getPlain();
        } finally {
            lock.unlock();
        }
    }

    /** Accepts so many bytes at the tail. Those of a batch go at once, since the caller has done the packing. */
    void publish(int bytes, boolean isBatch) {
        int tail = backlog.tail.getPlain() + bytes;
        backlog.tail.setRelease(tail);
        if (tail >= due || isBatch || !holding) {
            send(isBatch);
        }
    }

    private void send(boolean isBatch) {
        boolean packs = !isBatch && (holding || packing.hasBecomeAStream());
        lock.lock();
        try {
            if (holding != packs) {
                holding = packs;
            }
            flush(packs ? outbox.frameBytes : 1);
            if (backlog.tail.getPlain() - backlog.head < outbox.frameBytes) {
                stop -= backlog.moveToFront();
            }
            due = backlog.tail.getPlain()
                    - (backlog.tail.getPlain() - backlog.head) % outbox.frameBytes
                    + outbox.frameBytes;
            if (packs || backlog.tail.getPlain() != backlog.head) {
                courier.hurry();
            }
        } finally {
            lock.unlock();
        }
        packing.sent();
    }

    /** The bytes have been accepted, so a failure here is for the next call to report. */
    private void flush(int leastBytes) {
        try {
            if (receiver != null && answer == Frames.OPEN && !parting) {
                choiceIsSent = choiceIsSent || outbox.choose(receiver.sessionId());
                if (choiceIsSent) {
                    outbox.flush(leastBytes);
                }
            }
        } catch (RuntimeException e) {
            fail(String.valueOf(e.getMessage()), e);
        }
    }

    private void exchange(int leastBytes) {
        if (!isReleased()) {
            answers.poll(onAnswer, ANSWERS_PER_POLL);
            flush(leastBytes);
        }
    }

    private void hear(DirectBuffer frame, int at, int length, Header header) {
        int type = Frames.typeOf(header);
        if (type < Frames.OPEN
                || length != Frames.ANSWER_BYTES
                || frame.getLong(at, Frames.ORDER) != token
                || (receiver != null && receiver != header.context())) {
            return;
        }
        receiver = (Image) header.context();
        answer = type;
        read = Math.clamp(frame.getLong(at + 8, Frames.ORDER), read, outbox.sent());
        held = frame.getLong(at + 16, Frames.ORDER);
        switch (type) {
            case Frames.OPEN, Frames.HAS_ALL -> {}
            case Frames.CLOSED -> fail(() -> new QueueClosedException("The receiver at " + route + " is closed"));
            case Frames.HAS_A_SENDER -> fail(() -> refusal("takes one sender and has had it"));
            case Frames.OTHER_KIND ->
                fail(() -> refusal(kind == Frames.LONGS ? "takes messages, not longs" : "takes longs, not messages"));
            default -> fail("its receiver gave an answer of the unknown type " + type, null);
        }
    }

    private IllegalStateException refusal(String why) {
        return new IllegalStateException(
                "The receiver at " + route + " " + why + ". Nothing of this sender's was delivered");
    }

    @Override
    boolean step(long now) {
        // Read first: the last answers come before their image closes.
        boolean vanished = receiver != null && receiver.isClosed();
        long sentBefore = outbox.sent();
        boolean wasHolding = holding;
        boolean isStreaming = holding && outbox.sent() != sentAtLastStep && !ending;
        holding = isStreaming;
        exchange(isStreaming ? outbox.frameBytes : 1);
        boolean flushed = outbox.sent() != sentBefore;
        sentAtLastStep = outbox.sent();
        if (receiver == null && now - greetedAt >= GREETING_NANOS && !parting) {
            greet(now);
        }
        if (ending && !endIsSent && choiceIsSent && outbox.sent() == outbox.accepted()) {
            endIsSent = outbox.signal(Frames.END);
        }
        if (answer != Frames.HAS_ALL) {
            judge(vanished, now);
        }
        if (!parting && (failure != null || answer == Frames.HAS_ALL || (isGivenUp() && !ending))) {
            parting = true;
            partingSince = now;
            settled.complete(null);
        }
        if (parting && !farewellIsSent) {
            farewellIsSent = outbox.signal(Frames.FAREWELL);
        }
        return wasHolding || flushed;
    }

    @Override
    boolean isUrgent() {
        return holding;
    }

    private void greet(long now) {
        String endpoint = route.isIpc() ? ":0" : answers.resolvedEndpoint();
        if (endpoint != null
                && outbox.greet(token, Integer.parseInt(endpoint.substring(endpoint.lastIndexOf(':') + 1)), kind)) {
            greetedAt = now;
        }
    }

    private void judge(boolean vanished, long now) {
        if (outbox.isClosed()) {
            fail("its media driver has stopped", courier.lastError.get());
        } else if (vanished) {
            fail(() -> new PeerDiedException("The receiver at " + route + " has died, or can no longer be reached"));
        } else if (ending && now - endingSince >= CLOSE_SECONDS * 1_000_000_000) {
            fail(
                    (receiver == null
                                    ? "no receiver has answered"
                                    : "the receiver has not confirmed that it holds everything")
                            + " within " + CLOSE_SECONDS + " seconds of the close",
                    courier.lastError.get());
        }
    }

    /** Ends the stream, and waits until the receiver holds all of it. An interrupt does not cut that short. */
    void close() {
        doorbell.close();
        lock.lock();
        try {
            if (isClosed) {
                return;
            }
            isClosed = true;
            if (isGivenUp()) {
                requireNothingInDoubt();
                return;
            }
            ending = true;
            endingSince = System.nanoTime();
        } finally {
            lock.unlock();
        }
        giveUp();
        settled.join();
        lock.lock();
        try {
            // A receiver that closes after the last value need not have seen the end.
            boolean delivered = (answer == Frames.HAS_ALL || answer == Frames.CLOSED) && held == outbox.accepted();
            if (!delivered) {
                throw failure != null ? failure.get() : broken("the receiver has confirmed other than was sent", null);
            }
        } finally {
            lock.unlock();
        }
    }

    private void requireNothingInDoubt() {
        if (held != outbox.accepted()) {
            throw new QueueClosedException(
                    "The sender to " + route + " was aborted, and it is not known that all it sent has arrived");
        }
    }

    @Override
    boolean isDone(long now) {
        return parting && now - partingSince >= LINGER_NANOS;
    }

    @Override
    void release() {
        outbox.close();
        CloseHelper.quietClose(answers);
        parting = true;
        settled.complete(null);
    }

    @Override
    long news() {
        return read + outbox.sent();
    }
}
