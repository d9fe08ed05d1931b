package io.fenceline.internal.message.ring;

import io.fenceline.Engine;
import io.fenceline.internal.message.layout.QueueMemory;

/** Makes each engine's cursors, not yet started. A native engine's library must have loaded. */
public final class Cursors {
    private Cursors() {}

    public static MessageCursor.Sending sending(Engine engine, QueueMemory queue, int role) {
        return engine == Engine.JAVA ? new SendingCursor(queue, role) : NativeCursor.of(engine, queue, role);
    }

    public static MessageCursor.Receiving receiving(Engine engine, QueueMemory queue, int role) {
        return engine == Engine.JAVA ? new ReceivingCursor(queue, role) : NativeCursor.of(engine, queue, role);
    }

    public static MessageCursor.Observing observing(Engine engine, QueueMemory queue) {
        return engine == Engine.JAVA
                ? new ObservingCursor(queue)
                : NativeCursor.of(engine, queue, MessageCursor.OBSERVER);
    }
}
