package io.fenceline.internal.binding;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.longs.core.Core;
import io.fenceline.internal.longs.core.Sendable;
import io.fenceline.internal.longs.core.Sender;
import java.lang.ref.Reference;

/** An {@code fl_sender}. Where a quick call stops for memory, an ordinary one sends the next value. */
public abstract sealed class NativeWriter extends Sender {
    final NativeCore core;
    final long handle;

    private NativeWriter(NativeCore core, long handle) {
        this.core = core;
        this.handle = handle;
    }

    /** Returns what {@code fl_push_batch_quick} does. */
    abstract int pushQuick(long[] values, int offset, int length);

    @Override
    public final int push(long[] values, int offset, int length) {
        int done = 0;
        try {
            while (done < length) {
                int asked = Math.min(length - done, core.calls.maxBatch());
                int result = pushQuick(values, offset + done, asked);
                done += result < 0 ? ~result : result;
                if (result < 0 && pushOrdinarily(values[offset + done])) {
                    done++;
                } else if (result < asked) {
                    break;
                }
            }
        } catch (OutOfMemoryError e) {
            Core.rethrowUnlessMoved(done, e);
        } catch (QueueClosedException e) {
            Core.rethrowUnlessMoved(done, e);
        } finally {
            Reference.reachabilityFence(this);
        }
        return done;
    }

    final boolean pushOrdinarily(long value) {
        return isPushed(core.calls.push(handle, value));
    }

    private static boolean isPushed(int status) {
        if (status != Status.OK && status != Status.FULL) {
            throw Status.failure(status);
        }
        return status == Status.OK;
    }

    /** Through a critical downcall. */
    public static final class Ffm extends NativeWriter {
        private final ArrayView view = new ArrayView();

        Ffm(NativeCore core, long handle) {
            super(core, handle);
        }

        @Override
        int pushQuick(long[] values, int offset, int length) {
            return FfmCalls.pushBatchQuick(handle, view.of(values), offset, length);
        }

        /** The owner is checked here and not in C, because C's memory may be gone unless the caller is the owner. */
        @Override
        public boolean offer(long value) {
            if (value == EMPTY
                    || (long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
                return offerSlowly(value);
            }
            try {
                int status = FfmCalls.pushQuick(handle, value);
                if (status != Status.OK) {
                    return status == Status.SLOW && offerSlowly(value);
                }
                if ((long) PERMIT.getOpaque(this) <= NONE) {
                    answer();
                }
                return true;
            } finally {
                Reference.reachabilityFence(this);
            }
        }

        @Override
        public boolean push(long value) {
            try {
                int status = FfmCalls.pushQuick(handle, value);
                return status == Status.OK || (status == Status.SLOW && pushOrdinarily(value));
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /** Through JNI, where a call may allocate. */
    static final class Jni extends NativeWriter {
        Jni(NativeCore core, long handle) {
            super(core, handle);
        }

        @Override
        int pushQuick(long[] values, int offset, int length) {
            return JniCalls.pushBatchQuick(handle, values, offset, length);
        }

        @Override
        public boolean offer(long value) {
            admit();
            Sendable.require(value);
            boolean pushed = push(value);
            signalIf(pushed);
            return pushed;
        }

        @Override
        public boolean push(long value) {
            try {
                return isPushed(JniCalls.INSTANCE.push(handle, value));
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
