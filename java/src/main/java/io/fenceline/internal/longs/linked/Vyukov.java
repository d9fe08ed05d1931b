package io.fenceline.internal.longs.linked;

import static io.fenceline.LongQueue.EMPTY;
import static java.util.Objects.requireNonNull;

import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Budget;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Spsc;
import org.jspecify.annotations.Nullable;

/**
 * Vyukov's unbounded queue: one linked list whose consumed prefix is the node cache.
 *
 * <p>Each value that the receiver takes frees the node before it. So here the sender's copy of the receiver's place is a
 * count and not a node, which spares the receiver a second shared field.
 */
public final class Vyukov {
    private Vyukov() {}

    public static BareQueue create(QueueSpec spec, Budget budget) {
        var reader = new Receiving(spec.firstCount());
        var writer = new Sending(spec.firstCount(), budget, reader);
        reader.node = writer.node = writer.oldest.node = new Node();
        budget.add(Node.BYTES + Budget.END_BYTES);
        return Spsc.of(spec, budget, writer, reader, () -> {
            writer.free();
            reader.free();
            writer.oldest.free();
        });
    }

    private static final class Sending extends BatchAsLoop.LoopingWriter {
        private final Budget budget;
        private final NodePosition reader;

        /** On the first node of the list. Its position counts nodes reused, and its limit nodes known to be free. */
        private final NodePosition oldest;

        Sending(long firstCount, Budget budget, NodePosition reader) {
            super(firstCount);
            this.budget = budget;
            this.reader = reader;
            this.oldest = new NodePosition(firstCount);
        }

        private @Nullable Node obtainNode() {
            if (oldest.position == oldest.limit) {
                // The receiver is done with the nodes before its own. Pairs with its publish.
                oldest.limit = reader.published();
            }
            if (oldest.position == oldest.limit) {
                return budget.allocate(Node.BYTES, NodeList.Maker.INSTANCE);
            }
            Node free = oldest.node;
            oldest.node = requireNonNull(free.next);
            oldest.position++;
            free.next = null;
            return free;
        }

        @Override
        public boolean push(long value) {
            Node fresh = obtainNode();
            if (fresh == null) {
                return false;
            }
            fresh.value = value;
            node.link(fresh);
            node = fresh;
            moveTo(position + 1);
            return true;
        }
    }

    private static final class Receiving extends BatchAsLoop.LoopingReader {
        Receiving(long firstCount) {
            super(firstCount);
        }

        @Override
        public long pop() {
            Node next = node.successor();
            if (next == null) {
                return EMPTY;
            }
            node = next;
            publish(position + 1);
            return next.value;
        }
    }
}
