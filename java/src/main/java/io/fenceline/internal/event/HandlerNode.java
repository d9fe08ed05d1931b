package io.fenceline.internal.event;

import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.wait.EventCount;
import java.util.Arrays;
import java.util.List;

/** One handler's place in the graph: whom it follows, how far it has come, and who is to hear of that. */
final class HandlerNode {
    /** What a worker holds while it has no event. */
    static final long NOTHING = Long.MAX_VALUE;

    /** With one thread, the first event that it has not finished. With workers, the first that none has taken. */
    final PublishedCounter counter = new PublishedCounter();

    /** For each worker, a number at or before that of the event that it has. Empty with one thread. */
    final PublishedCounter[] held;

    /** Where its thread sleeps. */
    final EventCount work;

    private final HandlerNode[] before;
    private EventCount[] followers = {};

    /** With none before it, it sleeps where the senders signal. */
    HandlerNode(List<HandlerNode> before, int workers, EventCount ofSenders) {
        this.before = before.toArray(HandlerNode[]::new);
        this.work = before.isEmpty() ? ofSenders : new EventCount();
        this.held = new PublishedCounter[workers == 1 ? 0 : workers];
        for (int i = 0; i < held.length; i++) {
            held[i] = new PublishedCounter();
            held[i].set(NOTHING);
        }
        for (HandlerNode node : before) {
            node.tell(work);
        }
    }

    /** Before any thread starts. */
    void tell(EventCount follower) {
        followers = Arrays.copyOf(followers, followers.length + 1);
        followers[followers.length - 1] = follower;
    }

    boolean hasFollowers() {
        return followers.length > 0;
    }

    /** Follows each step forward. */
    void signal() {
        for (EventCount follower : followers) {
            follower.signal();
        }
    }

    /** The first number, from a given one on, that this handler may not have yet. It may look no further than so many. */
    long limit(EventSlots<?> slots, long first, int most) {
        return before.length == 0 ? slots.sentFrom(first, most) : slowest(before);
    }

    /** All of the handlers have finished every event before this one. */
    static long slowest(HandlerNode[] nodes) {
        long least = Long.MAX_VALUE;
        for (HandlerNode node : nodes) {
            // The counter first: a worker says what it holds before it moves the counter past that.
            least = Math.min(least, node.counter.get());
            for (PublishedCounter worker : node.held) {
                least = Math.min(least, worker.get());
            }
        }
        return least;
    }
}
