package io.fenceline.internal.binding;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.binding.generated.Fenceline;
import io.fenceline.internal.longs.core.Core;
import io.fenceline.internal.longs.core.Receiver;
import java.lang.ref.Reference;

/** An {@code fl_receiver}. Where a quick call stops to free memory, an ordinary one takes the next value. */
public abstract sealed class NativeReader extends Receiver {
    final NativeCore core;
    final long handle;

    private NativeReader(NativeCore core, long handle) {
        this.core = core;
        this.handle = handle;
    }

    /** Returns what {@code fl_pop_batch_quick} does. */
    abstract int popQuick(long[] into, int offset, int length);

    @Override
    public final int pop(long[] into, int offset, int length) {
        int done = 0;
        try {
            while (done < length) {
                int asked = Math.min(length - done, core.calls.maxBatch());
                int result = popQuick(into, offset + done, asked);
                done += result < 0 ? ~result : result;
                long next = result < 0 ? core.calls.pop(handle) : EMPTY;
                if (next != EMPTY) {
                    into[offset + done++] = next;
                } else if (result < asked) {
                    break;
                }
            }
        } catch (OutOfMemoryError e) {
            // A call through FFM may allocate on the heap.
            Core.rethrowUnlessMoved(done, e);
        } finally {
            Reference.reachabilityFence(this);
        }
        return done;
    }

    /** Through a critical downcall. */
    public static final class Ffm extends NativeReader {
        private static final long RESUME = Fenceline.FL_RESUME();

        private final ArrayView view = new ArrayView();

        Ffm(NativeCore core, long handle) {
            super(core, handle);
        }

        @Override
        int popQuick(long[] into, int offset, int length) {
            return FfmCalls.popBatchQuick(handle, view.of(into), offset, length);
        }

        @Override
        public long poll() {
            if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
                return pollSlowly();
            }
            try {
                long value = FfmCalls.popQuick(handle);
                return value == RESUME || (long) PERMIT.getOpaque(this) <= NONE ? finishPoll(value) : value;
            } finally {
                Reference.reachabilityFence(this);
            }
        }

        private long finishPoll(long quick) {
            long value = quick != RESUME ? quick : FfmCalls.popResume(handle);
            signalIf(value != EMPTY);
            return value;
        }

        @Override
        public long pop() {
            try {
                long value = FfmCalls.popQuick(handle);
                return value != RESUME ? value : FfmCalls.popResume(handle);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /** Through JNI, where a call may free. */
    static final class Jni extends NativeReader {
        Jni(NativeCore core, long handle) {
            super(core, handle);
        }

        @Override
        int popQuick(long[] into, int offset, int length) {
            return JniCalls.popBatchQuick(handle, into, offset, length);
        }

        @Override
        public long poll() {
            admit();
            long value = pop();
            signalIf(value != EMPTY);
            return value;
        }

        @Override
        public long pop() {
            try {
                return JniCalls.INSTANCE.pop(handle);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
