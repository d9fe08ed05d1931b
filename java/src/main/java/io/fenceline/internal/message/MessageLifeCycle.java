package io.fenceline.internal.message;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.life.Cleaning;
import io.fenceline.internal.life.LifeCycle;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.file.MappingUse;
import io.fenceline.internal.message.ring.MessageCursor;
import io.fenceline.internal.message.ring.MessageRing;
import io.fenceline.internal.message.ring.NativeMessageRing;
import io.fenceline.internal.message.ring.Role;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The life of one {@code MessageQueue} and its endpoints. The mapping is let go once all of them are closed, or unreachable.
 * So the endpoints refer to this, and every call ends with a reachability fence.
 */
public final class MessageLifeCycle extends LifeCycle {
    public final Mapping mapping;
    public final Engine engine;
    final Wait wait;

    /** Makes the exception, whose constructor only the API can reach. */
    final Function<String, RuntimeException> peerDied;

    private final MappingUse use;
    private final Cleaner.Cleanable cleanable;

    public MessageLifeCycle(Mapping mapping, Engine engine, Wait wait, Function<String, RuntimeException> peerDied) {
        super("sender");
        this.mapping = mapping;
        this.engine = engine;
        this.wait = wait;
        this.peerDied = peerDied;
        this.use = new MappingUse(mapping);
        this.cleanable = Cleaning.CLEANER.register(this, use);
    }

    boolean hasFutex() {
        return engine != Engine.JAVA;
    }

    public <E extends MessageEndpoint> E open(Role role, BiFunction<MessageLifeCycle, MessageCursor, E> maker) {
        return open(role == Role.SENDER ? senders : receivers, () -> {
            MessageCursor cursor = switch (engine) {
                case FFM -> NativeMessageRing.throughFfm(mapping.memory, role);
                case JNI -> NativeMessageRing.throughJni(mapping.memory, role);
                case JAVA -> new MessageRing(mapping.memory, role);
            };
            E endpoint = maker.apply(this, cursor);
            try {
                use.take(role, hasFutex(), () -> {
                    if (!cursor.start()) {
                        throw mapping.damaged();
                    }
                });
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            wake(role.peer());
            return endpoint;
        });
    }

    public boolean hasDied(Role role) {
        synchronized (lock) {
            requireOpen();
            return mapping.roles.hasDied(role);
        }
    }

    void wake(Role role) {
        mapping.wake(role, hasFutex());
    }

    /** An abort is not an end of stream: a receiver must not take it for one and think that it has seen everything. */
    void leave(Role role) {
        use.leave(role, !isAborted());
    }

    @Override
    protected void wakeAll() {
        wake(Role.SENDER);
        wake(Role.RECEIVER);
    }

    @Override
    protected void free() {
        use.run();
        cleanable.clean();
    }
}
