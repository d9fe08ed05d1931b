package io.fenceline.internal.message;

import static io.fenceline.internal.message.ring.MessageCursor.NOT_YET;

import io.fenceline.internal.life.Owned;
import io.fenceline.internal.message.file.Parting;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.message.PeerDiedException;
import java.lang.foreign.MemorySegment;
import java.util.function.BiPredicate;

/** What the endpoints of a message queue share: what they have in hand, and waiting for peers that may have died. */
public abstract class MessageEndpoint extends Owned {
    /** As {@link #inHand}. */
    static final int NOTHING = -1;

    /** Reading the clock costs as much as several attempts. */
    private static final int ATTEMPTS_PER_CHECK = 64;

    /** A constant, so that the first wait has no lambda to link. */
    @SuppressWarnings("UnnecessaryLambda")
    private static final BiPredicate<MessageEndpoint, Object> TRY_AGAIN =
            (endpoint, unused) -> endpoint.tryAgain(false);

    /** Its number in the layout, or {@link MessageCursor#OBSERVER}. */
    final int role;

    final MessageLifeCycle life;

    /** A sender's own ring, or for a reader all the rings. */
    final MemorySegment ring;

    /** The length of the claim, or of the message that a handler has. */
    int inHand = NOTHING;

    private final MessageCursor cursor;
    private final Peers peers;
    private final MessageWaiter waiter;
    private Parting parting = Parting.CLOSING;
    private long lastAlive = System.nanoTime() - MessageWaiter.LIVENESS_NANOS;

    // The wait in progress.
    private int argument;
    private int attempts;
    private long result;

    MessageEndpoint(MessageLifeCycle life, int role, MessageCursor cursor) {
        this.role = role;
        this.life = life;
        this.cursor = cursor;
        MessageLayout layout = life.layout;
        MemorySegment memory = life.mapping.queue.segment;
        this.ring = role >= 0 && role < layout.lanes()
                ? memory.asSlice(layout.ringAt(role), layout.capacity())
                : memory.asSlice(layout.ringAt(0));
        this.peers = new Peers(life.mapping, role);
        this.waiter = new MessageWaiter(life, peers);
    }

    /** Called once, before any other call, when nobody else can have its role. */
    final void start() {
        if (!cursor.start()) {
            throw life.mapping.damaged();
        }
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

    final void afterPublishing(int sleepAt) {
        if (sleepAt != 0) {
            life.wake(sleepAt);
        }
    }

    /** Repeats an attempt that has just failed. Gives {@code NOT_YET} once the timeout has passed. */
    final long await(int argument, long timeoutNanos) throws InterruptedException {
        this.argument = argument;
        result = NOT_YET;
        if (timeoutNanos > 0) {
            waiter.begin();
            if (!waiter.await(this, this, TRY_AGAIN, timeoutNanos) && !tryAgain(true)) {
                waiter.timedOut();
            }
        }
        return result;
    }

    private boolean tryAgain(boolean lastTime) {
        // Asked first, so that the attempt sees all that the dead end did.
        Peers.Prospect prospect = lastTime || waiter.hasSlept() || ++attempts % ATTEMPTS_PER_CHECK == 0
                ? prospect()
                : Peers.Prospect.SOMEONE_MAY_COME;
        result = attempt(argument);
        if (result == NOT_YET && prospect != Peers.Prospect.SOMEONE_MAY_COME) {
            throw new PeerDiedException(peers.explain(prospect));
        }
        return result != NOT_YET;
    }

    private Peers.Prospect prospect() {
        long now = System.nanoTime();
        if (now - lastAlive < MessageWaiter.LIVENESS_NANOS) {
            return Peers.Prospect.SOMEONE_MAY_COME;
        }
        Peers.Prospect prospect = peers.prospect();
        lastAlive = prospect == Peers.Prospect.SOMEONE_MAY_COME ? now : lastAlive;
        return prospect;
    }

    public final void leave() {
        synchronized (life.lock) {
            if (mayClose()) {
                parting = Parting.LEAVING;
            }
            close();
        }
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

    /** Closing a place would drop its messages, and closing a lane could end the stream. */
    @Override
    protected final boolean isExpendable() {
        return role == MessageCursor.OBSERVER;
    }

    @Override
    protected final void adopt() {
        inHand = NOTHING;
    }

    @Override
    protected void release() {
        waiter.getUp();
        life.giveUp(role, parting);
    }
}
