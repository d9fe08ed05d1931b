package io.fenceline.internal.longs.nativeengine;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.QueueClosedException;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.QuickBatches;
import io.fenceline.internal.binding.QuickCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Sendable;
import io.fenceline.internal.longs.common.Sender;
import java.lang.ref.Reference;

/** An {@code fl_sender}. Where a quick call stops for memory, an ordinary one sends the next value. */
public abstract sealed class NativeWriter extends Sender {
    final NativeQueue bare;
    final long address;
    private final int mostInBatch;

    private NativeWriter(NativeQueue bare, long address, int mostInBatch) {
        this.mostInBatch = mostInBatch;
        this.bare = bare;
        this.address = address;
    }

    /** The first step of a batch. */
    void prepare(long[] values) {}

    /** Returns what {@code fl_push_batch_quick} does. */
    abstract int pushQuick(long[] values, int offset, int length);

    @Override
    public final int push(long[] values, int offset, int length) {
        prepare(values);
        int done = 0;
        try {
            while (done < length) {
                int asked = Math.min(length - done, mostInBatch);
                int result = pushQuick(values, offset + done, asked);
                done += result < 0 ? ~result : result;
                if (result < 0 && pushOrdinarily(values[offset + done])) {
                    done++;
                } else if (result < asked) {
                    break;
                }
            }
        } catch (OutOfMemoryError e) {
            BareQueue.rethrowUnlessMoved(done, e);
        } catch (QueueClosedException e) {
            BareQueue.rethrowUnlessMoved(done, e);
        } finally {
            Reference.reachabilityFence(this);
        }
        return done;
    }

    final boolean pushOrdinarily(long value) {
        return isPushed(bare.calls.push(address, value));
    }

    private static boolean isPushed(int status) {
        if (status != Status.OK && status != Status.FULL) {
            throw Status.failure(status);
        }
        return status == Status.OK;
    }

    /** Through a critical downcall. */
    public static final class Ffm extends NativeWriter {
        private final ArrayView view;

        Ffm(NativeQueue bare, long address) {
            super(bare, address, QuickBatches.MOST);
            this.view = new ArrayView(new BatchLinker(bare.spec));
        }

        @Override
        void prepare(long[] values) {
            view.prepare(values);
        }

        @Override
        int pushQuick(long[] values, int offset, int length) {
            return view.isReady()
                    ? QuickBatches.push(address, view.of(values), offset, length)
                    : bare.calls.pushSome(address, values, offset, length);
        }

        /** The owner is checked here and not in C, because C's memory may be gone unless the caller is the owner. */
        @Override
        public boolean offer(long value) {
            if (value == EMPTY
                    || (long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
                return offerSlowly(value);
            }
            try {
                int status = QuickCalls.push(address, value);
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
                int status = QuickCalls.push(address, value);
                return status == Status.OK || (status == Status.SLOW && pushOrdinarily(value));
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /** Through JNI, where a call may allocate. */
    static final class Jni extends NativeWriter {
        Jni(NativeQueue bare, long address) {
            super(bare, address, JniCalls.MOST_IN_BATCH);
        }

        @Override
        int pushQuick(long[] values, int offset, int length) {
            return JniCalls.pushBatchQuick(address, values, offset, length);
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
                return isPushed(JniCalls.INSTANCE.push(address, value));
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
