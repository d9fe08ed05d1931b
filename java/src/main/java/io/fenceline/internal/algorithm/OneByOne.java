package io.fenceline.internal.algorithm;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.core.Core;
import io.fenceline.internal.core.Reader;
import io.fenceline.internal.core.Writer;

/** The ends of the linked queues, for which a batch is no more than a loop. */
final class OneByOne {
    private OneByOne() {}

    abstract static class Sending extends Cursor implements Writer {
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

    abstract static class Receiving extends Cursor implements Reader {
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
