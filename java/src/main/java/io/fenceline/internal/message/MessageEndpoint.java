package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageCursor.NOT_YET;

import io.fenceline.internal.life.Owned;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.message.ring.MessageLayout;
import io.fenceline.internal.message.ring.Role;
import java.lang.foreign.MemorySegment;
import java.lang.ref.Reference;

/** What the two ends of a message queue share: what they have in hand, and waiting for a peer that may have died. */
public abstract class MessageEndpoint extends Owned {
    /** As {@link #inHand}. */
    static final int NOTHING = -1;

    /** Reading the clock costs as much as several attempts. */
    private static final int ATTEMPTS_PER_CHECK = 64;

    final Role role;
    final MessageLifeCycle life;

    /** The ring, without the header. */
    final MemorySegment ring;

    /** The length of the claim, or of the message that a handler has. */
    int inHand = NOTHING;

    private final MessageCursor cursor;
    private final MessageWaiter waiter;
    private long lastAlive = System.nanoTime() - MessageWaiter.LIVENESS_NANOS;

    // The wait in progress.
    private int argument;
    private int attempts;
    private long result;

    MessageEndpoint(MessageLifeCycle life, Role role, MessageCursor cursor) {
        this.role = role;
        this.life = life;
        this.cursor = cursor;
        this.ring = life.mapping.memory.asSlice(MessageLayout.HEADER_BYTES);
        this.waiter = new MessageWaiter(life, role);
    }

    /** One try, which may give {@link MessageCursor#NOT_YET}. */
    abstract long attempt(int argument);

    /** Why nothing else can be done while something is in hand. */
    abstract IllegalStateException handsFull();

    /** The first step of a call that needs empty hands. */
    final void begin() {
        admit();
        if (inHand != NOTHING) {
            throw handsFull();
        }
    }

    // The cursor's calls, during which the cleaner must not unmap the queue.

    final long claimRoom(int length) {
        try {
            return cursor.claim(length);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    final long peekRecord() {
        try {
            return cursor.peek();
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    final void commitRecord(int length) {
        // First, so that a caller who catches a stack overflow cannot publish twice, which C does not check.
        inHand = NOTHING;
        try {
            afterPublishing(cursor.commit(length));
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    final void releaseRecord() {
        inHand = NOTHING;
        try {
            afterPublishing(cursor.release());
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    private void afterPublishing(int peersSleep) {
        if (peersSleep != MessageLayout.AWAKE) {
            life.wake(role.peer());
        }
    }

    /** Repeats an attempt that has just failed. Gives {@code NOT_YET} once the timeout has passed. */
    final long await(int argument, long timeoutNanos) throws InterruptedException {
        this.argument = argument;
        result = NOT_YET;
        if (timeoutNanos > 0) {
            waiter.begin();
            if (!waiter.await(this, this, (end, _) -> end.tryAgain(false), timeoutNanos) && !tryAgain(true)) {
                waiter.timedOut();
            }
        }
        return result;
    }

    private boolean tryAgain(boolean lastTime) {
        // Asked first, so that the attempt sees all that the dead end did.
        boolean died = (lastTime || waiter.hasSlept() || ++attempts % ATTEMPTS_PER_CHECK == 0) && peerHasDied();
        result = attempt(argument);
        if (result == NOT_YET && died) {
            throw life.peerDied.apply(
                    life.mapping.isOutOfReach(role.peer())
                            ? life.mapping.name + " has been deleted or replaced, so no " + role.peer()
                                    + " can come. Open it again"
                            : "The " + role.peer() + " of " + life.mapping.name + " has died, or left without closing");
        }
        return result != NOT_YET;
    }

    private boolean peerHasDied() {
        long now = System.nanoTime();
        if (now - lastAlive < MessageWaiter.LIVENESS_NANOS) {
            return false;
        }
        boolean died = life.mapping.isDeserted(role.peer());
        lastAlive = died ? lastAlive : now;
        return died;
    }

    @Override
    public final void detach() {
        if (inHand != NOTHING && owner() == Thread.currentThread()) {
            throw handsFull();
        }
        synchronized (life.lock) {
            super.detach();
            if (life.isAborted()) {
                close();
            }
        }
    }

    /** The owner of an end that outlived its queue closes it here, so that its role is free for a successor. */
    @Override
    protected final void requireQueueOpen() {
        if (life.isAborted() && mayClose()) {
            close();
        }
        life.requireOpen();
    }

    @Override
    protected final void adopt() {
        inHand = NOTHING;
    }

    @Override
    protected void release() {
        waiter.getUp();
        life.leave(role);
    }
}
