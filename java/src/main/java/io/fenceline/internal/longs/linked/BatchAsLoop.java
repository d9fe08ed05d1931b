package io.fenceline.internal.longs.linked;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Writer;

/** The ends of the linked queues, for which a batch is no more than a loop. */
final class BatchAsLoop {
    private BatchAsLoop() {}

    abstract static class LoopingWriter extends NodePosition implements Writer {
        LoopingWriter(long firstCount) {
            super(firstCount);
        }

        @Override
        public final int push(long[] values, int offset, int length) {
            int done = 0;
            try {
                while (done < length && push(values[offset + done])) {
                    done++;
                }
            } catch (OutOfMemoryError e) {
                BareQueue.rethrowUnlessMoved(done, e);
            }
            return done;
        }
    }

    abstract static class LoopingReader extends NodePosition implements Reader {
        LoopingReader(long firstCount) {
            super(firstCount);
        }

        @Override
        public final int pop(long[] into, int offset, int length) {
            int done = 0;
            for (long value; done < length && (value = pop()) != EMPTY; done++) {
                into[offset + done] = value;
            }
            return done;
        }
    }
}
