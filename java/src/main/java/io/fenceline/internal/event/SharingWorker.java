package io.fenceline.internal.event;

import io.fenceline.internal.base.PublishedCounter;
import java.util.concurrent.locks.Lock;

/** One of the threads that share a handler's events. It takes one at a time, so that a slow event holds up no other. */
final class SharingWorker<E> extends HandlerThread<E> {
    private static final long NONE = -1;

    private final PublishedCounter held;

    /** Only its holder waits for events, and the other idle workers wait for it. So an event wakes two threads at most. */
    private final Lock turnToWait;

    private long taken = NONE;

    SharingWorker(HandlerPlan.Entry<E> entry, int worker, HandlerNode node, EventLifeCycle<E> life, Lock turnToWait) {
        super(entry, worker, node, life);
        this.held = node.held[worker];
        this.turnToWait = turnToWait;
    }

    @Override
    public void run() throws Exception {
        while (true) {
            if (!look()) {
                turnToWait.lockInterruptibly();
                try {
                    await();
                } finally {
                    turnToWait.unlock();
                }
            }
            if (taken == NONE) {
                return;
            }
            int index = slots.indexOf(taken);
            if (!slots.isAborted(index)) {
                // Another worker may take all that follows, so any event may be this one's last.
                handler.onEvent(slots.at(index), taken, true);
                handled.add(1);
            }
            taken = NONE;
            letGo();
        }
    }

    @Override
    boolean look() {
        life.stop.check();
        while (true) {
            long number = node.counter.get();
            if (node.limit(slots, number, 1) > number) {
                held.set(number);
                if (node.counter.compareAndSet(number, number + 1)) {
                    taken = number;
                    return true;
                }
                letGo();
            } else if (node.counter.get() == number) {
                // Otherwise the slot may have been used again since, and its stamp said nothing.
                return life.isOver(number);
            }
        }
    }

    private void letGo() {
        held.set(HandlerNode.NOTHING);
        node.signal();
    }

    /** What none of them has taken. */
    @Override
    public long depth() {
        return slots.committedFrom(node.counter.get());
    }
}
