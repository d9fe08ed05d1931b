package io.fenceline.internal.message;

import io.fenceline.Engine;
import io.fenceline.QueueClosedException;
import io.fenceline.Wait;
import io.fenceline.internal.life.Cleaning;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.OpenFiles;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.message.ring.MessageRing;
import io.fenceline.internal.message.ring.NativeMessageRing;
import io.fenceline.internal.message.ring.Role;
import io.fenceline.message.MessageQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The life cycle of one {@link MessageQueue} and its endpoints, under this object's monitor. The mapping is let go once
 * all of them are closed, or unreachable. So the endpoints refer to this, and every call ends with a reachability fence.
 */
public final class MessageLifeCycle {
    public final Mapping mapping;
    public final Engine engine;
    final Wait wait;

    /** Makes the exception, whose constructor only the API can reach. */
    final Function<String, RuntimeException> peerDied;

    private final List<MessageEndpoint> open = new ArrayList<>();
    private final Set<Role> opened = EnumSet.noneOf(Role.class);

    /** The roles that it holds, where the cleaner can reach them. */
    private final Set<Role> held = ConcurrentHashMap.newKeySet();

    private final Cleaner.Cleanable cleanable;
    private boolean closed;

    public MessageLifeCycle(Mapping mapping, Engine engine, Wait wait, Function<String, RuntimeException> peerDied) {
        this.peerDied = peerDied;
        this.mapping = mapping;
        this.engine = engine;
        this.wait = wait;
        this.cleanable = Cleaning.CLEANER.register(this, letGo(mapping, held));
    }

    private static Runnable letGo(Mapping mapping, Set<Role> held) {
        return () -> {
            held.forEach(role -> mapping.roles.leave(role, false));
            OpenFiles.release(mapping);
        };
    }

    boolean hasFutex() {
        return engine != Engine.JAVA;
    }

    public synchronized <E extends MessageEndpoint> E open(
            Role role, BiFunction<MessageLifeCycle, MessageCursor, E> newEnd) {
        requireOpen();
        if (opened.contains(role) && !held.contains(role)) {
            throw new QueueClosedException("The queue's " + role + " has been closed, and that is final");
        }
        MessageCursor cursor = switch (engine) {
            case FFM -> NativeMessageRing.throughFfm(mapping.memory, role);
            case JNI -> NativeMessageRing.throughJni(mapping.memory, role);
            case JAVA -> new MessageRing(mapping.memory, role);
        };
        E end = newEnd.apply(this, cursor);
        try {
            mapping.roles.take(role, hasFutex(), () -> {
                if (!cursor.start()) {
                    throw mapping.damaged();
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        held.add(role);
        opened.add(role);
        open.add(end);
        wake(role.peer());
        return end;
    }

    public synchronized boolean hasDied(Role role) {
        requireOpen();
        return mapping.roles.hasDied(role);
    }

    void wake(Role role) {
        mapping.wake(role, hasFutex());
    }

    public synchronized void close() {
        closed = true;
        // Backwards, since an end that closes leaves the list.
        for (int i = open.size() - 1; i >= 0; i--) {
            MessageEndpoint end = open.get(i);
            end.revokePermit();
            wake(end.role);
            if (end.mayClose()) {
                end.close();
            }
        }
        letGoIfUnused();
    }

    boolean isClosed() {
        return closed;
    }

    void requireOpen() {
        if (closed) {
            throw new QueueClosedException("The queue is closed");
        }
    }

    /** Called by an endpoint that has just closed. */
    void remove(MessageEndpoint end) {
        // An abort is not an end of stream: a receiver must not take it for one and think that it has seen everything.
        mapping.roles.leave(end.role, !closed);
        held.remove(end.role);
        wake(end.role.peer());
        open.remove(end);
        letGoIfUnused();
    }

    private void letGoIfUnused() {
        if (closed && open.isEmpty()) {
            cleanable.clean();
        }
    }
}
