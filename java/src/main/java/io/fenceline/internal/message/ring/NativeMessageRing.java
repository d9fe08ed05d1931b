package io.fenceline.internal.message.ring;

import io.fenceline.internal.binding.FfmMessageCalls;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.NativeCursors;
import java.lang.foreign.MemorySegment;

/** One end of the ring of messages in C. The caller keeps it reachable, and its queue mapped, during every call. */
public abstract class NativeMessageRing implements MessageCursor {
    final long cursor;
    private final MemorySegment memory;
    private final MemorySegment queue;
    private final Role role;

    private NativeMessageRing(MemorySegment queue, Role role) {
        this.memory = NativeCursors.allocate();
        this.cursor = memory.address();
        this.queue = queue;
        this.role = role;
    }

    /** The library must have loaded. */
    public static MessageCursor throughFfm(MemorySegment queue, Role role) {
        return new Ffm(queue, role);
    }

    /** The library must have loaded. */
    public static MessageCursor throughJni(MemorySegment queue, Role role) {
        return new Jni(queue, role);
    }

    @Override
    public final boolean start() {
        return NativeCursors.start(memory, queue, role.number);
    }

    private static final class Ffm extends NativeMessageRing {
        Ffm(MemorySegment queue, Role role) {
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
    }

    private static final class Jni extends NativeMessageRing {
        Jni(MemorySegment queue, Role role) {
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
    }
}
