package io.fenceline.internal.message;

import static io.fenceline.internal.message.layout.QueueMemory.ENDED;
import static io.fenceline.internal.message.layout.QueueMemory.IN_PASSING;
import static io.fenceline.internal.message.layout.QueueMemory.STATUS_MASK;
import static io.fenceline.internal.message.layout.QueueMemory.VACANT;
import static io.fenceline.internal.message.layout.QueueMemory.WAKES;

import io.fenceline.internal.message.file.Mapping;
import io.fenceline.internal.message.layout.MessageLayout;
import io.fenceline.internal.message.layout.QueueMemory;

/** The other side of a queue, as one endpoint sees it: the receivers of a sender, or the senders of a reader. */
final class Peers {
    /** What a wait for them can come to. */
    enum Prospect {
        SOMEONE_MAY_COME,
        NOBODY_CAN_COME,
        SOMEONE_DIED
    }

    private static final long MIXER = 0x9E3779B97F4A7C15L;
    private static final Prospect HOPEFUL = Prospect.SOMEONE_MAY_COME;

    private final Mapping mapping;
    private final QueueMemory queue;
    private final boolean areReceivers;

    /** The sender's own, if they are receivers. */
    private final int lane;

    private final int first;
    private final int end;

    Peers(Mapping mapping, int ownRole) {
        MessageLayout layout = mapping.queue.layout;
        this.mapping = mapping;
        this.queue = mapping.queue;
        this.areReceivers = ownRole >= 0 && ownRole < layout.lanes();
        this.lane = ownRole;
        this.first = areReceivers ? layout.lanes() : 0;
        this.end = areReceivers ? layout.roles() : layout.lanes();
    }

    /** Where the endpoint sleeps until they wake it. */
    int sleepAt() {
        return areReceivers ? queue.layout.senderSleepAt(lane) : MessageLayout.READERS_SLEEP_AT;
    }

    /** Whether another can come while one is there. */
    boolean areSeveral() {
        return end - first > 1;
    }

    /** Whether all that it may be waiting for are in this JVM. */
    boolean areHere() {
        return !mapping.isFile() || all(true);
    }

    /** Whether they are all there, and wake futexes. */
    boolean wakeFutexes() {
        return all(false);
    }

    private boolean all(boolean here) {
        boolean any = false;
        for (int role = first; role < end; role++) {
            int state = queue.state(role);
            // A vacant place holds a sender back, but a vacant lane may stay so for good.
            if (areReceivers ? (state & STATUS_MASK) != ENDED : QueueMemory.isHeld(state)) {
                if (here ? !mapping.roles.isHere(role) : (state & WAKES) == 0) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    /** A number that changes with all that they do. It is no plain sum, in which a close and a leave would cancel out. */
    long progress() {
        long sum = queue.stream();
        for (int role = first; role < end; role++) {
            sum = (sum * MIXER + queue.state(role)) * MIXER
                    + (areReceivers ? queue.received(lane, role - first) : queue.sent(role));
        }
        return sum;
    }

    /** It makes system calls. */
    Prospect prospect() {
        return areReceivers ? ofTheSlowestReceivers() : ofTheSenders();
    }

    String explain(Prospect prospect) {
        String kind = areReceivers ? "receiver" : "sender";
        if (prospect == Prospect.NOBODY_CAN_COME) {
            return mapping.name + " has been deleted or replaced, so no " + kind + " can come. Open it again";
        }
        String sequel = areReceivers ? ", and its place holds this sender back" : ", and no other is left";
        return (areSeveral() ? "A " : "The ") + kind + " of " + mapping.name + " has died, or left without closing"
                + (areSeveral() ? sequel : "");
    }

    private Prospect ofTheSenders() {
        int stream = queue.stream();
        boolean died = false;
        for (int role = first; role < end; role++) {
            if (QueueMemory.isHeld(queue.state(role))) {
                if (!mapping.roles.hasDied(role)) {
                    return HOPEFUL;
                }
                died = true;
            }
        }
        // One may have joined a lane that this had passed, before the last of the others went.
        return queue.stream() != stream ? HOPEFUL : died ? Prospect.SOMEONE_DIED : ofAVacancy();
    }

    private Prospect ofTheSlowestReceivers() {
        long slowest = Long.MAX_VALUE - 1;
        for (int role = first; role < end; role++) {
            slowest = Math.min(slowest, holdOf(role));
        }
        boolean vacant = false;
        for (int role = first; role < end; role++) {
            if (holdOf(role) <= slowest) {
                if (mapping.roles.hasDied(role)) {
                    return Prospect.SOMEONE_DIED;
                }
                vacant |= queue.status(role) == VACANT;
            }
        }
        return vacant ? ofAVacancy() : HOPEFUL;
    }

    /** The position by which a place holds the sender back. One in passing does so most, and a closed one not at all. */
    private long holdOf(int role) {
        int status = queue.status(role);
        return status == ENDED ? Long.MAX_VALUE : status == IN_PASSING ? 0 : queue.received(lane, role - first);
    }

    private Prospect ofAVacancy() {
        return mapping.isOutOfReach() ? Prospect.NOBODY_CAN_COME : HOPEFUL;
    }
}
