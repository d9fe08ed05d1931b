package io.fenceline.internal.message.ring;

import io.fenceline.internal.binding.Downcalls;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** One end of the ring of messages in C. The caller keeps it reachable, and its queue mapped, during every call. */
public abstract class NativeMessageRing implements MessageCursor {
    final long cursor;
    private final MemorySegment memory;
    private final MemorySegment queue;
    private final Role role;

    private NativeMessageRing(MemorySegment queue, Role role) {
        this.memory = Arena.ofAuto().allocate(Fenceline.FL_JAVA_CURSOR_BYTES(), Fenceline.FL_JAVA_CURSOR_BYTES());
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
        return Fenceline.fl_java_cursor_init(memory, queue, queue.byteSize(), role.number) == Status.OK;
    }

    private static final class Ffm extends NativeMessageRing {
        private static final MethodHandle CLAIM =
                Downcalls.critical(Fenceline.fl_java_claim$address(), Fenceline.fl_java_claim$descriptor(), false);
        private static final MethodHandle COMMIT =
                Downcalls.critical(Fenceline.fl_java_commit$address(), Fenceline.fl_java_commit$descriptor(), false);
        private static final MethodHandle PEEK =
                Downcalls.critical(Fenceline.fl_java_peek$address(), Fenceline.fl_java_peek$descriptor(), false);
        private static final MethodHandle RELEASE =
                Downcalls.critical(Fenceline.fl_java_release$address(), Fenceline.fl_java_release$descriptor(), false);

        Ffm(MemorySegment queue, Role role) {
            super(queue, role);
        }

        @Override
        public long claim(int length) {
            try {
                return (long) CLAIM.invokeExact(cursor, length);
            } catch (Throwable thrown) {
                throw Downcalls.unchecked(thrown);
            }
        }

        @Override
        public int commit(int length) {
            try {
                return (int) COMMIT.invokeExact(cursor, length);
            } catch (Throwable thrown) {
                throw Downcalls.unchecked(thrown);
            }
        }

        @Override
        public long peek() {
            try {
                return (long) PEEK.invokeExact(cursor);
            } catch (Throwable thrown) {
                throw Downcalls.unchecked(thrown);
            }
        }

        @Override
        public int release() {
            try {
                return (int) RELEASE.invokeExact(cursor);
            } catch (Throwable thrown) {
                throw Downcalls.unchecked(thrown);
            }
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
