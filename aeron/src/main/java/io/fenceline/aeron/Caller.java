package io.fenceline.aeron;

import io.aeron.Aeron;
import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.logbuffer.BufferClaim;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;

/** A sender that has greeted a receiver, and the answers to it. Each answer replaces the last, so only the newest need be sent. */
final class Caller {
    final Image image;

    private final Aeron aeron;
    private final long token;
    private final long registration;
    private final BufferClaim claim = new BufferClaim();
    private @Nullable ExclusivePublication publication;

    private boolean owed;
    private int type;
    private long read;
    private long held;

    Caller(Aeron aeron, Route route, Image image, long token, int port) {
        this.aeron = aeron;
        this.image = image;
        this.token = token;
        this.registration = aeron.asyncAddExclusivePublication(
                route.answeringChannel(image.sourceIdentity(), port), route.answerStream());
    }

    void answer(int type, long read, long held) {
        this.type = type;
        this.read = read;
        this.held = held;
        repeat();
    }

    boolean answersOn(long session) {
        return publication != null && publication.sessionId() == session;
    }

    void repeat() {
        owed = true;
        sendIfOwed();
    }

    /** The courier's turn. */
    void step() {
        if (publication == null) {
            publication = aeron.getExclusivePublication(registration);
        }
        sendIfOwed();
    }

    private void sendIfOwed() {
        if (owed && publication != null && Frames.claim(publication, claim, type, 0, Frames.ANSWER_BYTES)) {
            claim.buffer().putLong(claim.offset(), token, Frames.ORDER);
            claim.buffer().putLong(claim.offset() + 8, read, Frames.ORDER);
            claim.buffer().putLong(claim.offset() + 16, held, Frames.ORDER);
            claim.commit();
            owed = false;
        }
    }

    void close() {
        CloseHelper.quietClose(publication != null ? publication : () -> aeron.asyncRemovePublication(registration));
    }
}
