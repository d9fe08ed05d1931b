package io.fenceline.internal.message.ring;

import io.fenceline.Engine;
import io.fenceline.internal.binding.FfmMessageCalls;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.NativeCursors;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;
import java.lang.foreign.MemorySegment;

/** A cursor in C. The caller keeps it reachable, and its queue mapped, during every call, and makes only its role's calls. */
abstract class NativeCursor implements MessageCursor.Sending, MessageCursor.Receiving, MessageCursor.Observing {
    final long cursor;
    private final MemorySegment memory;
    private final QueueMemory queue;
    private final int role;

    private NativeCursor(QueueMemory queue, int role) {
        this.memory = NativeCursors.allocate(role == OBSERVER ? queue.layout.lanes() : 0);
        this.cursor = memory.address();
        this.queue = queue;
        this.role = role;
    }

    static NativeCursor of(Engine engine, QueueMemory queue, int role) {
        return engine == Engine.FFM ? new Ffm(queue, role) : new Jni(queue, role);
    }

    @Override
    public final boolean start() {
        MessageLayout layout = queue.layout;
        return NativeCursors.start(
                memory, queue.segment, layout.capacity(), layout.lanes(), layout.places(), layout.observable(), role);
    }

    @Override
    public final long lost() {
        return NativeCursors.lost(memory);
    }

    private static final class Ffm extends NativeCursor {
        Ffm(QueueMemory queue, int role) {
            super(queue, role);
        }

        @Override
        public long claim(int length) {
            return FfmMessageCalls.claim(cursor, length);
        }

        @Override
        public int commit(int length) {
            return FfmMessageCalls.commit(cursor, length);
        }

        @Override
        public long peek() {
            return FfmMessageCalls.peek(cursor);
        }

        @Override
        public int release() {
            return FfmMessageCalls.release(cursor);
        }

        @Override
        public int confirm() {
            return FfmMessageCalls.confirm(cursor);
        }
    }

    private static final class Jni extends NativeCursor {
        Jni(QueueMemory queue, int role) {
            super(queue, role);
        }

        @Override
        public long claim(int length) {
            return JniCalls.claimMessage(cursor, length);
        }

        @Override
        public int commit(int length) {
            return JniCalls.commitMessage(cursor, length);
        }

        @Override
        public long peek() {
            return JniCalls.peekMessage(cursor);
        }

        @Override
        public int release() {
            return JniCalls.releaseMessage(cursor);
        }

        @Override
        public int confirm() {
            return JniCalls.confirmMessage(cursor);
        }
    }
}
