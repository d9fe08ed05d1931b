package io.fenceline.aeron;

import io.aeron.ExclusivePublication;
import io.aeron.logbuffer.BufferClaim;
import org.agrona.CloseHelper;

/** What a sender has accepted, and the cutting of it into frames. All but the owner's adding is under its link's lock. */
final class Outbox {
    final Backlog backlog = new Backlog();
    final int frameBytes;

    private final ExclusivePublication publication;
    private final BufferClaim claim = new BufferClaim();

    Outbox(ExclusivePublication publication) {
        this.publication = publication;
        this.frameBytes = publication.maxPayloadLength();
    }

    /** The position up to which it has accepted bytes. */
    long accepted() {
        return backlog.base + backlog.tail.getAcquire();
    }

    /** The position up to which Aeron has them. */
    long sent() {
        return backlog.base + backlog.head;
    }

    /** Gives Aeron what it will take, in frames of at least so many bytes. */
    void flush(int leastBytes) {
        for (int tail = backlog.tail.getAcquire(); tail - backlog.head >= leastBytes; ) {
            int length = Math.min(tail - backlog.head, frameBytes);
            if (!Frames.claim(publication, claim, Frames.DATA, sent(), length)) {
                return;
            }
            claim.putBytes(backlog.bytes, backlog.head, length).commit();
            backlog.head += length;
        }
    }

    /** A frame with nothing in it. False if Aeron cannot take it now, as for the next. */
    boolean signal(int type) {
        boolean claimed = Frames.claim(publication, claim, type, sent(), 0);
        if (claimed) {
            claim.commit();
        }
        return claimed;
    }

    boolean greet(long token, int answerPort, int kind) {
        boolean claimed = Frames.claim(publication, claim, Frames.GREETING, 0, Frames.GREETING_BYTES);
        if (claimed) {
            claim.buffer().putLong(claim.offset(), token, Frames.ORDER);
            claim.buffer().putInt(claim.offset() + 8, answerPort, Frames.ORDER);
            claim.buffer().putInt(claim.offset() + 12, kind, Frames.ORDER);
            claim.commit();
        }
        return claimed;
    }

    boolean choose(int session) {
        boolean claimed = Frames.claim(publication, claim, Frames.CHOICE, 0, Long.BYTES);
        if (claimed) {
            claim.buffer().putLong(claim.offset(), session, Frames.ORDER);
            claim.commit();
        }
        return claimed;
    }

    boolean isClosed() {
        return publication.isClosed();
    }

    void close() {
        CloseHelper.quietClose(publication);
    }
}
