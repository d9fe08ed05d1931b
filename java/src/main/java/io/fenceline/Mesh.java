package io.fenceline;

import io.fenceline.internal.base.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Queues that let each thread of a group send to every other. The members are numbered from 0. Each has one inbox, and
 * an unbounded lane to every inbox, including its own. By default sending never waits for a receiver, so members that
 * flood one another cannot deadlock. Each sender's order is kept. A value does not say who sent it; put that in its
 * bits if the receiver must know.
 *
 * {@snippet :
 * try (Mesh mesh = Mesh.create(2)) {
 *     Thread member1 = Thread.ofPlatform().start(() -> {
 *         mesh.sender(1, 0).offer(42); // From member 1 to member 0.
 *         mesh.finishSending(1);
 *     });
 *     mesh.finishSending(0);
 *     LongReceiver inbox = mesh.inbox(0);
 *     System.out.println(inbox.take()); // prints 42
 *     System.out.println(inbox.take() == LongQueue.EMPTY); // prints true
 *     member1.join();
 * }
 * }
 *
 * <p>The endpoints are those of {@link LongQueues#unboundedFanIn()} and follow the {@link LongQueue} contract. Any
 * thread may call the methods of this class.
 */
public final class Mesh implements AutoCloseable {
    /** Memory grows with the square of the size. */
    private static final int MAX_SIZE = 256;

    private record Member(LongQueue queue, LongReceiver inbox, List<LongSender> from) {}

    private final List<Member> members;

    private Mesh(List<Member> members) {
        this.members = members;
    }

    /**
     * Creates a mesh with the default options.
     *
     * @param size how many members, 1 to 256
     * @return the mesh
     */
    public static Mesh create(int size) {
        return create(size, LongQueues.unboundedFanIn());
    }

    /**
     * Creates a mesh. If the builder sets {@code maxBytes}, the limit applies to each inbox. Senders can then block, so
     * members that flood one another can deadlock.
     *
     * @param size how many members, 1 to 256
     * @param inboxes a builder from {@link LongQueues#unboundedFanIn()}, with the options for every inbox
     * @return the mesh
     * @throws IllegalArgumentException if the size is out of range, the builder is from another factory, or its
     *     {@code maxBytes} has no room for the lanes
     */
    public static Mesh create(int size, LongQueues.Builder inboxes) {
        Checks.requireRange("size", size, 1, MAX_SIZE);
        if (!inboxes.isUnboundedFanIn()) {
            throw new IllegalArgumentException("inboxes must be a builder from LongQueues.unboundedFanIn()");
        }
        List<LongQueue> queues = new ArrayList<>();
        try {
            while (queues.size() < size) {
                queues.add(inboxes.build());
            }
            return new Mesh(queues.stream().map(queue -> connect(queue, size)).toList());
        } catch (RuntimeException | OutOfMemoryError e) {
            queues.forEach(LongQueue::close);
            if (e instanceof IllegalStateException) {
                throw new IllegalArgumentException(
                        "maxBytes must leave room for " + size + " lanes in an inbox; raise it, or lower segmentSize",
                        e);
            }
            throw e;
        }
    }

    /** Every sender is opened now, so that no inbox can end before a slow member has had its say. */
    private static Member connect(LongQueue queue, int size) {
        List<LongSender> from = new ArrayList<>();
        while (from.size() < size) {
            from.add(queue.sender());
        }
        return new Member(queue, queue.receiver(), from);
    }

    /** {@return how many members there are} */
    public int size() {
        return members.size();
    }

    /**
     * The lane from one member to another. Every call gives the same endpoint.
     *
     * @param from the sending member
     * @param to the receiving member
     * @return the sender
     * @throws IndexOutOfBoundsException if there is no such member
     */
    public LongSender sender(int from, int to) {
        return member(to).from().get(Objects.checkIndex(from, size()));
    }

    /**
     * A member's inbox. Every call gives the same endpoint. Its stream ends when all members have finished sending.
     *
     * @param member its owner
     * @return the receiver
     * @throws IndexOutOfBoundsException if there is no such member
     */
    public LongReceiver inbox(int member) {
        return member(member).inbox();
    }

    /**
     * Closes all of a member's senders. Its inbox stays open.
     *
     * @param member the member that has no more to send
     * @throws WrongThreadException if another living thread owns one of them
     */
    public void finishSending(int member) {
        for (int to = 0; to < size(); to++) {
            sender(member, to).close();
        }
    }

    /** {@return the bytes held now by all the inboxes} */
    public long footprint() {
        return members.stream().mapToLong(member -> member.queue().footprint()).sum();
    }

    /** Aborts every inbox, as {@link LongQueue#close()} does. */
    @Override
    public void close() {
        // With no iterator or lambda, because it must work on a full heap.
        for (int i = 0; i < size(); i++) {
            members.get(i).queue().close();
        }
    }

    private Member member(int number) {
        return members.get(Objects.checkIndex(number, size()));
    }
}
