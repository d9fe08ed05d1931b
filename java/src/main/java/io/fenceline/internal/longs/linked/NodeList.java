package io.fenceline.internal.longs.linked;

import io.fenceline.internal.longs.common.Budget;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The dSPSC list: linked nodes behind a dummy, with a bounded cache that returns used nodes to the sender. The only word
 * that the ends share is the last node's link. The receiver never lets go of that node, because the node it has just
 * read becomes the dummy.
 */
public final class NodeList {
    private final Budget budget;
    private final Cache<Node> cache;
    private final NodePosition tail;
    private final NodePosition head;

    /** Makes nodes for a budget. */
    static final class Maker implements Supplier<Node> {
        static final Supplier<Node> INSTANCE = new Maker();

        @Override
        public Node get() {
            return new Node();
        }
    }

    /** For a caller that has no cursors of its own. */
    public NodeList(Budget budget, int cacheSize) {
        this(budget, cacheSize, new NodePosition(0), new NodePosition(0));
    }

    /** Keeps its two ends in the cursors' nodes. */
    NodeList(Budget budget, int cacheSize, NodePosition tail, NodePosition head) {
        this.budget = budget;
        this.cache = new Cache<>(budget, cacheSize, Node.BYTES);
        this.tail = tail;
        this.head = head;
        head.node = tail.node = new Node();
        budget.add(Node.BYTES);
    }

    /** Sender. The node for an append, which then cannot fail; null at the budget's limit. */
    public @Nullable Node reserve() {
        Node node = cache.take();
        return node != null ? node : budget.allocate(Node.BYTES, Maker.INSTANCE);
    }

    /** Sender. */
    public void append(Node node) {
        tail.node.link(node);
        tail.node = node;
    }

    /** Receiver. The node before the oldest. */
    public Node dummy() {
        return head.node;
    }

    /** Receiver. The oldest node, or null. */
    public @Nullable Node first() {
        return head.node.successor();
    }

    /** Receiver. The node's contents stay readable until the next removal. */
    public void remove(Node first) {
        Node dummy = head.node;
        head.node = first;
        dummy.next = null;
        cache.give(dummy);
    }

    public void free() {
        cache.free();
        head.node = tail.node = Node.NONE;
    }
}
