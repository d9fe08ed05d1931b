package io.fenceline.internal.longs.linked;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.longs.core.Core;
import io.fenceline.internal.longs.core.Reader;
import io.fenceline.internal.longs.core.Writer;

/** The ends of the linked queues, for which a batch is no more than a loop. */
final class OneByOne {
    private OneByOne() {}

    abstract static class Sending extends NodeCursor implements Writer {
        Sending(long firstCount) {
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
                Core.rethrowUnlessMoved(done, e);
            }
            return done;
        }
    }

    abstract static class Receiving extends NodeCursor implements Reader {
        Receiving(long firstCount) {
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
