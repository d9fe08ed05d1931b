package io.fenceline.internal.message;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.life.Cleaning;
import io.fenceline.internal.life.LifeCycle;
import io.fenceline.internal.life.Owned;
import io.fenceline.internal.life.Side;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.MappingUse;
import io.fenceline.internal.message.file.Parting;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.ring.Cursors;
import io.fenceline.internal.message.ring.MessageCursor;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The life of one {@code MessageQueue} and its endpoints. The mapping is let go once all of them are closed, or unreachable.
 * So the endpoints refer to this, and every call ends with a reachability fence. How many endpoints there may be, and
 * when the stream ends, is decided in the queue's memory, for all processes.
 */
public final class MessageLifeCycle extends LifeCycle {
    public final Mapping mapping;
    public final MessageLayout layout;
    public final Engine engine;
    final Wait wait;

    private final MappingUse use;
    private final Cleaner.Cleanable cleanable;

    /** In version 1, a handle's receiver can be closed only once. */
    private boolean receiverIsOver;

    public MessageLifeCycle(Mapping mapping, Engine engine, Wait wait) {
        super("sender", true, true, false);
        this.mapping = mapping;
        this.layout = mapping.queue.layout;
        this.engine = engine;
        this.wait = wait;
        this.use = new MappingUse(mapping);
        this.cleanable = Cleaning.CLEANER.register(this, use);
    }

    boolean hasFutex() {
        return engine != Engine.JAVA;
    }

    public RingSender sender() {
        return open(
                0, layout.lanes(), role -> new RingSender(this, role, Cursors.sending(engine, mapping.queue, role)));
    }

    /** In the first free one of a range of places. */
    public RingReceiver receiver(int first, int end) {
        return open(
                layout.lanes() + first,
                layout.lanes() + end,
                role -> new RingReceiver(this, role, Cursors.receiving(engine, mapping.queue, role)));
    }

    public RingObserver observer() {
        return open(receivers, () -> {
            var observer = new RingObserver(this, Cursors.observing(engine, mapping.queue));
            observer.start();
            return observer;
        });
    }

    /** An endpoint in one of a range of roles: one whose owner has died, or else a new one. */
    @SuppressWarnings("unchecked") // A role's endpoints are of one type.
    public <E extends MessageEndpoint> E open(int first, int end, IntFunction<E> maker) {
        Side side = first < layout.lanes() ? senders : receivers;
        synchronized (lock) {
            Owned orphan = adopt(side, each -> each instanceof MessageEndpoint it && it.role >= first && it.role < end);
            if (side == receivers && receiverIsOver) {
                throw new QueueClosedException("The queue's receiver has been closed, and that is final");
            }
            return orphan != null ? (E) orphan : open(side, () -> take(first, end, maker));
        }
    }

    private <E extends MessageEndpoint> E take(int first, int end, IntFunction<E> maker) {
        List<E> made = new ArrayList<>(1);
        try {
            use.take(first, end, hasFutex(), role -> {
                made.add(maker.apply(role));
                made.getFirst().start();
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            // Not after a plain refusal: a wake-up takes marks off that this process may be unable to answer.
            if (!made.isEmpty()) {
                wakeThePeersOf(first);
            }
        }
        return made.getFirst();
    }

    /** Whether any of a range of roles has a dead holder. */
    public boolean hasDied(int first, int end) {
        synchronized (lock) {
            requireOpen();
            return IntStream.range(first, end).anyMatch(mapping.roles::hasDied);
        }
    }

    public long[] backlogs() {
        synchronized (lock) {
            requireOpen();
            return IntStream.range(0, layout.places())
                    .mapToLong(mapping.queue::backlog)
                    .toArray();
        }
    }

    void wake(int sleepAt) {
        mapping.sleepers.wake(sleepAt, hasFutex());
    }

    private void wakeThePeersOf(int role) {
        if (role < layout.lanes()) {
            wake(MessageLayout.READERS_SLEEP_AT);
            return;
        }
        for (int lane = 0; lane < layout.lanes(); lane++) {
            wake(layout.senderSleepAt(lane));
        }
    }

    /** An abort is not an end of stream: a receiver must not take it for one and think that it has seen everything. */
    void giveUp(int role, Parting parting) {
        if (role != MessageCursor.OBSERVER) {
            receiverIsOver |= layout.isVersion1() && role == 1 && parting == Parting.CLOSING;
            use.giveUp(role, isAborted() ? Parting.ABANDONING : parting);
            wakeThePeersOf(role);
        }
    }

    @Override
    protected boolean endsWithLastEndpoint() {
        return false;
    }

    @Override
    protected void wakeAll() {
        if (isAborted()) {
            mapping.sleepers.rouseAll();
        }
    }

    @Override
    protected void free() {
        use.run();
        cleanable.clean();
    }
}
