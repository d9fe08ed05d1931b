package io.fenceline.internal.longs.linked;

import static io.fenceline.LongQueue.EMPTY;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Spsc;

/** dSPSC as a queue of its own: a node for each value. See {@link NodeList}. */
public final class Dspsc {
    private final Sending writer;
    private final Receiving reader;
    private final NodeList list;

    private Dspsc(QueueSpec spec, Budget budget) {
        writer = new Sending(spec.firstCount());
        reader = new Receiving(spec.firstCount());
        list = new NodeList(budget, spec.cacheSize(), writer, reader);
    }

    public static BareQueue create(QueueSpec spec, Budget budget) {
        var self = new Dspsc(spec, budget);
        return Spsc.of(spec, budget, self.writer, self.reader, self.list::free);
    }

    private final class Sending extends BatchAsLoop.LoopingWriter {
        Sending(long firstCount) {
            super(firstCount);
        }

        @Override
        public boolean push(long value) {
            Node fresh = list.reserve();
            if (fresh == null) {
                return false;
            }
            fresh.value = value;
            list.append(fresh);
            moveTo(position + 1);
            return true;
        }
    }

    private final class Receiving extends BatchAsLoop.LoopingReader {
        Receiving(long firstCount) {
            super(firstCount);
        }

        @Override
        public long pop() {
            Node first = list.first();
            if (first == null) {
                return EMPTY;
            }
            list.remove(first);
            moveTo(position + 1);
            return first.value;
        }
    }
}
