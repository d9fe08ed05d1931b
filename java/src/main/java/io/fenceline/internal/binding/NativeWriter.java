package io.fenceline.internal.binding;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.core.Core;
import io.fenceline.internal.core.Writer;
import java.lang.ref.Reference;

/** An {@code fl_sender}. Where a quick call stops for memory, an ordinary one sends the next value. */
public abstract sealed class NativeWriter implements Writer {
    final NativeCore core;
    final long handle;

    private NativeWriter(NativeCore core, long handle) {
        this.core = core;
        this.handle = handle;
    }

    /** Returns what {@code fl_push_batch_quick} does. */
    abstract int pushQuick(long[] values, int offset, int length);

    public final long handle() {
        return handle;
    }

    @Override
    public final int push(long[] values, int offset, int length) {
        int done = 0;
        try {
            while (done < length) {
                int asked = Math.min(length - done, NativeCore.MAX_QUICK_BATCH);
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

        @Override
        public boolean push(long value) {
            return push(handle, value);
        }

        /** For a caller that keeps a copy of {@link #handle()}, which takes a dependent load off the hot path. */
        public boolean push(long ownHandle, long value) {
            try {
                int status = FfmCalls.pushQuick(ownHandle, value);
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
        public boolean push(long value) {
            try {
                return isPushed(JniCalls.INSTANCE.push(handle, value));
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
