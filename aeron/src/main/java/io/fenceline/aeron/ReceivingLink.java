package io.fenceline.aeron;

import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import io.fenceline.message.PeerDiedException;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.agrona.DirectBuffer;

/**
 * The receiving end of a stream. Frames are copied into a backlog that has room for all that the sender may send, by the owner or
 * else by the courier. So the stream's end is confirmed whether or not anybody reads, and nothing depends on the driver after that.
 */
final class ReceivingLink extends Link {
    /** As a count of bytes: the stream has ended, and all of it has been read. */
    static final int ENDED = -1;

    /** The sender is told of new room whenever this much has been read. */
    private static final int ROOM_STEP = Frames.WINDOW / 4;

    /** Few enough that they are read while they are still in the cache. */
    private static final int FRAMES_FOR_OWNER = 16;

    private static final int FRAMES_FOR_COURIER = 1024;

    /** How long a closed receiver stays to repeat its last answer, unless the sender says farewell. */
    private static final long LINGER_NANOS = 2_000_000_000;

    final Backlog backlog = new Backlog();

    private final Reception reception;
    private final FragmentHandler onFrame = this::take;

    /** The owner's: the tail as it last saw it. */
    private int limit;

    // Under the lock. The owner reads the first without it, since nobody else writes it.
    private long toldRead;
    private boolean hasEnd;
    private boolean hasFarewell;
    private long closedAt;

    ReceivingLink(Courier courier, Route route, int kind) {
        super(courier, route, false);
        this.reception = new Reception(courier.aeron, route, kind);
    }

    /** The bytes at the head if there are at least so many; else 0, or {@link #ENDED}. A failure comes after all that is whole. */
    int available(int wanted) {
        int count = limit - backlog.head;
        return count >= wanted ? count : fetch(wanted);
    }

    /** The bytes at the head that the owner already knows of. */
    int inSight() {
        return limit - backlog.head;
    }

    private int fetch(int wanted) {
        limit = backlog.tail.getAcquire();
        if (limit - backlog.head >= wanted) {
            return limit - backlog.head;
        }
        lock.lock();
        try {
            if (backlog.tail.getPlain() - backlog.head < wanted) {
                backlog.moveToFront();
                pull(FRAMES_FOR_OWNER);
            }
            limit = backlog.tail.getPlain();
            int count = limit - backlog.head;
            return count >= wanted ? count : explainLack(count);
        } finally {
            lock.unlock();
        }
    }

    private int explainLack(int partial) {
        if (hasEnd) {
            if (partial != 0) {
                throw broken("it ends in the middle of a value or a message", null);
            }
            return ENDED;
        }
        if (failure != null) {
            throw failure.get();
        }
        String complaint = reception.complaint;
        if (complaint != null) {
            reception.complaint = null;
            throw new UncheckedIOException(complaint, new IOException(complaint));
        }
        return 0;
    }

    /** Passes bytes that the owner has read. The rest may move. */
    void consume(int bytes) {
        backlog.head += bytes;
        if (backlog.base + backlog.head - toldRead >= ROOM_STEP) {
            lock.lock();
            try {
                limit -= backlog.moveToFront();
                toldRead = backlog.base;
                answer();
            } finally {
                lock.unlock();
            }
        }
    }

    private int pull(int frames) {
        Caller sender = reception.accepted;
        return sender == null || isReleased() ? 0 : sender.image.poll(onFrame, frames);
    }

    private void take(DirectBuffer frame, int at, int length, Header header) {
        int type = Frames.typeOf(header);
        int tail = backlog.tail.getPlain();
        hasFarewell |= type == Frames.FAREWELL;
        if (failure != null || hasEnd || !reception.isOpen) {
            return;
        }
        if (type == Frames.GREETING) {
            answer();
        } else if (type == Frames.CHOICE && length == Long.BYTES) {
            if (reception.accepted != null && !reception.accepted.answersOn(frame.getLong(at, Frames.ORDER))) {
                fail(() -> new IllegalStateException(route + " takes one receiver, and its sender has another"));
            }
        } else if (type < Frames.DATA || type > Frames.FAREWELL || length > backlog.bytes.capacity() - tail) {
            refuse("its sender has sent a frame that is not ours, or more than there is room for");
        } else if (!Frames.isAt(header, backlog.base + tail)) {
            refuse("it has a gap after " + (backlog.base + tail) + " bytes");
        } else if (type == Frames.DATA) {
            backlog.bytes.putBytes(tail, frame, at, length);
            backlog.tail.setRelease(tail + length);
        } else if (type == Frames.END) {
            hasEnd = true;
            answer();
        }
    }

    /** The sender is told that this receiver is closed. */
    private void refuse(String why) {
        fail(why, null);
        answer();
    }

    private void answer() {
        Caller sender = reception.accepted;
        if (sender != null && !isReleased()) {
            int type = hasEnd ? Frames.HAS_ALL : reception.isOpen && failure == null ? Frames.OPEN : Frames.CLOSED;
            sender.answer(type, toldRead, backlog.base + backlog.tail.getPlain());
        }
    }

    @Override
    boolean step(long now) {
        reception.step();
        Caller sender = reception.accepted;
        // Read first: no frame can come after either.
        boolean vanished = sender != null && (sender.image.isClosed() || sender.image.isEndOfStream());
        int frames = pull(FRAMES_FOR_COURIER);
        if (reception.isClosed()) {
            fail("its media driver has stopped", courier.lastError.get());
        } else if (vanished || hasFarewell) {
            String how = hasFarewell ? "has been aborted" : "has died, or can no longer be reached";
            hasFarewell = true;
            if (!hasEnd) {
                fail(() ->
                        new PeerDiedException("The sender to " + route + " " + how + ", so its stream is not whole"));
            }
        }
        if (isGivenUp() && reception.isOpen) {
            reception.isOpen = false;
            closedAt = now;
            answer();
        }
        return frames > 1;
    }

    void close() {
        doorbell.close();
        giveUp();
    }

    @Override
    boolean isDone(long now) {
        // A sender that has only been cut off learns of it when the answers stop.
        return (hasFarewell && !hasEnd)
                || (!reception.isOpen && (reception.accepted == null || hasFarewell || now - closedAt >= LINGER_NANOS));
    }

    @Override
    void release() {
        reception.close();
    }

    @Override
    long news() {
        return 4 * (backlog.base + backlog.tail.getPlain()) + (hasEnd ? 1 : 0) + (reception.complaint != null ? 2 : 0);
    }
}
