package io.fenceline.internal.message;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.internal.binding.Futex;
import io.fenceline.internal.binding.Jdk;
import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.layout.MessageLayout;
import java.lang.foreign.Arena;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Makes, before an engine's first queue, the calls whose linking would otherwise stall its stream for milliseconds. */
public final class MessageRehearsal {
    private static final Set<Engine> REHEARSED = ConcurrentHashMap.newKeySet();

    private static volatile boolean futexRehearsed;

    private MessageRehearsal() {}

    /** The engine must be available. */
    public static void prepare(Engine engine, boolean forFile) {
        if (!REHEARSED.contains(engine)) {
            passMessages(engine);
            REHEARSED.add(engine);
        }
        if (forFile && engine != Engine.JAVA && !futexRehearsed) {
            useFutex();
            futexRehearsed = true;
        }
    }

    private static void passMessages(Engine engine) {
        var layout = new MessageLayout(MessageLayout.MIN_CAPACITY, 1, 1, true);
        var life = new MessageLifeCycle(Mapping.inMemory(layout), engine, Wait.PARK);
        try {
            RingSender sender = life.sender();
            RingReceiver receiver = life.receiver(0, 1);
            RingObserver observer = life.observer();
            byte[] message = new byte[Long.BYTES];
            for (int i = 0; i < (engine == Engine.FFM ? Jdk.CALLS_TO_SETTLE : 1); i++) {
                sender.offer(message);
                receiver.poll();
                observer.poll();
            }
        } finally {
            life.abort();
        }
    }

    private static void useFutex() {
        try (Arena arena = Arena.ofConfined()) {
            long zero = arena.allocate(Integer.BYTES, Integer.BYTES).address();
            for (int i = 0; i < Jdk.CALLS_TO_SETTLE; i++) {
                Futex.await(zero, 1, 1);
                Futex.wake(zero);
            }
        }
    }
}
