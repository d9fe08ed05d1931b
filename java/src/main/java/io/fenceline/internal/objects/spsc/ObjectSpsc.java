package io.fenceline.internal.objects.spsc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A queue of references from one producer to one consumer: a FastForward ring or, as in uSPSC, a chain of them. The
 * producer goes round its segment until it finds it full or old, and only then links a new one. The two ends are {@link
 * ObjectWriter} and {@link ObjectReader}; this class is what looks at the elements between them.
 *
 * <p>The producer fills a slot and then publishes its position. The consumer publishes its position and then clears the
 * slot. So every position between the two is filled, and whoever reads a slot and afterwards finds that the consumer has
 * not passed it has read the right element.
 *
 * <p>The consumer removes an inner element by moving those before it one place up, which frees a slot at once. It does
 * so under this object's monitor, as does whoever copies the elements. Push and pop never take it.
 */
public final class ObjectSpsc {
    /** Small, for programs with many idle queues. */
    private static final int FIRST_SEGMENT = 256;

    final ObjectWriter writer;
    final ObjectReader reader;
    private final boolean bounded;

    /** How many elements have been removed other than by a pop. No element has moved up further than that. */
    private long removals;

    // A call site allocates when it first runs. That must not fail between moving an element and telling the caller.
    static {
        ObjectSpsc rehearsal = bounded(1);
        rehearsal.writer.push(rehearsal);
        rehearsal.writer.push(rehearsal);
        rehearsal.reader.pop();
    }

    private ObjectSpsc(SpscSegment first, boolean bounded) {
        this.reader = new ObjectReader(first);
        this.writer = new ObjectWriter(first, bounded, reader);
        this.bounded = bounded;
    }

    public static ObjectSpsc bounded(int capacity) {
        return new ObjectSpsc(new SpscSegment(capacity, 0), true);
    }

    public static ObjectSpsc unbounded() {
        return unbounded(FIRST_SEGMENT);
    }

    static ObjectSpsc unbounded(int firstSegment) {
        return new ObjectSpsc(new SpscSegment(firstSegment, 0), false);
    }

    /** How many elements have left. */
    public long head() {
        return reader.published();
    }

    public @Nullable Object peek() {
        while (true) {
            long head = head();
            Object element = holding(reader.segment, head).get(head);
            if (head() == head) {
                return element;
            }
        }
    }

    public boolean isEmpty() {
        long head = head();
        // If the consumer has moved, there was an element during this call.
        return holding(reader.segment, head).get(head) == null && head() == head;
    }

    public long size() {
        // In this order the difference is never more than the queue held.
        long size = writer.published() - head();
        return size > 0 ? size : isEmpty() ? 0 : 1;
    }

    /** So many pushes will succeed, if the producer asks. */
    public int room() {
        if (!bounded) {
            return Integer.MAX_VALUE;
        }
        long tail = writer.published();
        long head = head();
        SpscSegment ring = reader.segment;
        long room = ring.capacity - Math.max(tail - head, 0);
        // The slot that the consumer has just passed is free only once it is cleared.
        return (int) (room > 0 && ring.get(head - 1) != null ? room - 1 : room);
    }

    /** Copies the first elements, in order. For any thread. */
    public synchronized Copy copy(int most) {
        long first = head();
        // The first element may be visible before the producer's position is.
        int count = isEmpty() ? 0 : Math.clamp(writer.published() - first, 1, most);
        @Nullable Object[] read = new Object[count];
        SpscSegment segment = reader.segment;
        for (int i = 0; i < count; i++) {
            segment = holding(segment, first + i);
            read[i] = segment.get(first + i);
        }
        int gone = (int) Math.min(head() - first, count);
        return new Copy(first + gone, Arrays.asList(read).subList(gone, count));
    }

    /** The segment that holds a position, searching from an earlier one. Any segment, if the consumer has passed it. */
    private SpscSegment holding(SpscSegment from, long at) {
        SpscSegment segment = from;
        for (SpscSegment next; (next = segment.next) != null && (next == segment || next.start <= at); ) {
            segment = next == segment ? reader.segment : next;
        }
        return segment;
    }

    /** Removes the elements at some distances from the head. */
    private void removeAt(BitSet doomed) {
        List<Object> front = copy(doomed.length()).elements;
        int count = doomed.cardinality();
        long at = head() + count;
        SpscSegment segment = reader.segment;
        for (int i = doomed.nextClearBit(0); i < front.size(); i = doomed.nextClearBit(i + 1)) {
            segment = holding(segment, at);
            segment.set(at++, front.get(i));
        }
        for (int i = 0; i < count; i++) {
            reader.pop();
        }
        removals += count;
    }

    /** Some consecutive elements, and where they were. */
    public final class Copy {
        public final List<Object> elements;
        private final long first;

        /** The queue's removals, less those that are known to have moved none of the elements still to be removed. */
        private long knownRemovals = removals;

        @SuppressWarnings("NullAway") // Positions that the consumer has not passed are filled.
        private Copy(long first, List<@Nullable Object> elements) {
            this.first = first;
            this.elements = elements;
        }

        /** Whether the element at an index, later than any that {@link #remove} has named, is still in the queue. */
        public boolean isPresent(int index) {
            synchronized (ObjectSpsc.this) {
                long moved = removals - knownRemovals;
                if (moved == 0) {
                    return first + index >= head();
                }
                SpscSegment segment = reader.segment;
                for (long at = Math.max(first + index, head()); at <= first + index + moved; at++) {
                    segment = holding(segment, at);
                    if (segment.get(at) == elements.get(index)) {
                        return true;
                    }
                }
                return false;
            }
        }

        /**
         * For the consumer: removes from the queue those of the elements at some indices that are still there. Each call
         * must name later ones than the call before.
         */
        public boolean remove(int[] ascendingIndices) {
            synchronized (ObjectSpsc.this) {
                long head = head();
                var doomed = new BitSet();
                SpscSegment segment = reader.segment;
                for (int index : ascendingIndices) {
                    long at = Math.max(first + index, head + doomed.length());
                    long last = Math.min(first + index + removals - knownRemovals, head + size() - 1);
                    for (; at <= last; at++) {
                        if (holding(segment, at).get(at) == elements.get(index)) {
                            doomed.set((int) (at - head));
                            segment = holding(segment, at);
                            break;
                        }
                    }
                }
                if (doomed.isEmpty()) {
                    return false;
                }
                removeAt(doomed);
                knownRemovals += doomed.cardinality();
                return true;
            }
        }
    }
}
