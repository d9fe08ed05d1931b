package io.fenceline.internal.longs.ring;

import static java.util.Objects.requireNonNull;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.linked.Cache;
import io.fenceline.internal.longs.linked.Node;
import io.fenceline.internal.longs.linked.NodeList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * uSPSC: FastForward buffers chained through a dSPSC list and recycled through a bounded pool.
 *
 * <p>The sender may fill its buffer and move on between the receiver's look at the buffer and its look at the list. So
 * the receiver looks at the buffer a second time: the link it has acquired was published after every store to the old
 * buffer, so what is empty now stays empty.
 */
public final class Uspsc {
    private final Budget budget;
    private final long bufferBytes;
    private final Supplier<long[]> newBuffer;
    private final RingWriter writer;
    private final RingReader reader;
    private final Cache<long[]> pool;

    /** The buffers after the receiver's, ending with the sender's. */
    private final NodeList inUse;

    /** The sender's node, kept when the buffer for it could not be had. */
    private @Nullable Node spare;

    private Uspsc(QueueSpec spec, Budget budget) {
        int segmentSize = spec.segmentSize();
        this.budget = budget;
        this.bufferBytes = Ring.bytes(segmentSize);
        this.newBuffer = new Supplier<>() {
            @Override
            public long[] get() {
                return Ring.newSlots(segmentSize);
            }
        };
        long[] buffer = newBuffer.get();
        budget.add(bufferBytes);
        this.writer = new RingWriter(buffer, segmentSize, spec.firstCount(), new Supplier<long @Nullable []>() {
            @Override
            public long @Nullable [] get() {
                return nextWriteBuffer();
            }
        });
        this.reader = new RingReader(buffer, segmentSize, spec.firstCount(), new BooleanSupplier() {
            @Override
            public boolean getAsBoolean() {
                return nextReadBuffer();
            }
        });
        this.pool = new Cache<>(budget, spec.cacheSize(), bufferBytes);
        this.inUse = new NodeList(budget, spec.cacheSize());
        reader.link = inUse.dummy();
    }

    public static BareQueue create(QueueSpec spec, Budget budget) {
        var self = new Uspsc(spec, budget);
        return new FastForward(spec, budget, self.writer, self.reader) {
            @Override
            public void free() {
                super.free();
                self.free();
            }
        };
    }

    private long @Nullable [] nextWriteBuffer() {
        Node node = spare != null ? spare : inUse.reserve();
        if (node == null) {
            return null;
        }
        spare = node;
        long[] buffer = pool.take();
        if (buffer == null && (buffer = budget.allocate(bufferBytes, newBuffer)) == null) {
            return null;
        }
        spare = null;
        node.buffer = buffer;
        inUse.append(node);
        return buffer;
    }

    private boolean nextReadBuffer() {
        Node first = inUse.first();
        if (first == null) {
            return false;
        }
        // The second look.
        if (!reader.isReady(1)) {
            long[] drained = reader.slots;
            reader.slots = requireNonNull(first.buffer);
            first.buffer = null;
            inUse.remove(first);
            reader.link = first;
            // A lane must not hoard what the other lanes need.
            if (budget.isShareOfTight()) {
                budget.free(bufferBytes);
            } else {
                pool.give(drained);
            }
        }
        return true;
    }

    private void free() {
        pool.free();
        inUse.free();
        reader.link = Node.NONE;
    }
}
