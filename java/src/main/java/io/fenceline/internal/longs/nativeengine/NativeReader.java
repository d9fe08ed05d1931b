package io.fenceline.internal.longs.nativeengine;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.QuickBatches;
import io.fenceline.internal.binding.QuickCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Receiver;
import java.lang.ref.Reference;

/** An {@code fl_receiver}. Where a quick call stops to free memory, an ordinary one takes the next value. */
public abstract sealed class NativeReader extends Receiver {
    final NativeQueue bare;
    final long address;
    private final int mostInBatch;

    private NativeReader(NativeQueue bare, long address, int mostInBatch) {
        this.mostInBatch = mostInBatch;
        this.bare = bare;
        this.address = address;
    }

    /** The first step of a batch. */
    void prepare(long[] into) {}

    /** Returns what {@code fl_pop_batch_quick} does. */
    abstract int popQuick(long[] into, int offset, int length);

    @Override
    public final int pop(long[] into, int offset, int length) {
        prepare(into);
        int done = 0;
        try {
            while (done < length) {
                int asked = Math.min(length - done, mostInBatch);
                int result = popQuick(into, offset + done, asked);
                done += result < 0 ? ~result : result;
                long next = result < 0 ? bare.calls.pop(address) : EMPTY;
                if (next != EMPTY) {
                    into[offset + done++] = next;
                } else if (result < asked) {
                    break;
                }
            }
        } catch (OutOfMemoryError e) {
            // A call through FFM may allocate on the heap.
            BareQueue.rethrowUnlessMoved(done, e);
        } finally {
            Reference.reachabilityFence(this);
        }
        return done;
    }

    /** Through a critical downcall. */
    public static final class Ffm extends NativeReader {
        private static final long RESUME = Status.RESUME;

        private final ArrayView view;

        Ffm(NativeQueue bare, long address) {
            super(bare, address, QuickBatches.MOST);
            this.view = new ArrayView(new BatchLinker(bare.spec));
        }

        @Override
        void prepare(long[] into) {
            view.prepare(into);
        }

        @Override
        int popQuick(long[] into, int offset, int length) {
            return view.isReady()
                    ? QuickBatches.pop(address, view.of(into), offset, length)
                    : bare.calls.popSome(address, into, offset, length);
        }

        @Override
        public long poll() {
            if ((long) PERMIT.getOpaque(this) != Thread.currentThread().threadId()) {
                return pollSlowly();
            }
            try {
                long value = QuickCalls.pop(address);
                return value == RESUME || (long) PERMIT.getOpaque(this) <= NONE ? finishPoll(value) : value;
            } finally {
                Reference.reachabilityFence(this);
            }
        }

        private long finishPoll(long quick) {
            long value = quick != RESUME ? quick : bare.calls.popResume(address);
            signalIf(value != EMPTY);
            return value;
        }

        @Override
        public long pop() {
            try {
                long value = QuickCalls.pop(address);
                return value != RESUME ? value : bare.calls.popResume(address);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }

    /** Through JNI, where a call may free. */
    static final class Jni extends NativeReader {
        Jni(NativeQueue bare, long address) {
            super(bare, address, JniCalls.MOST_IN_BATCH);
        }

        @Override
        int popQuick(long[] into, int offset, int length) {
            return JniCalls.popBatchQuick(address, into, offset, length);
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
                return JniCalls.INSTANCE.pop(address);
            } finally {
                Reference.reachabilityFence(this);
            }
        }
    }
}
