package io.fenceline.internal.life;

import io.fenceline.internal.wait.EventCount;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The senders of a queue, or its receivers. Changes are made under the queue's lock. */
public final class Side implements Runnable, BooleanSupplier {
    /** With fewer endpoints, those of dead threads cost little, and stay for other threads to take over. */
    private static final int FIRST_SWEEP = 16;

    /** "sender" or "receiver", for messages. */
    final String role;

    /** Where the other side's endpoints sleep until one of these moves a value. */
    public final EventCount audience;

    /** There has been an endpoint, and every one is closed. Written after all that they did to the queue. */
    public volatile boolean ended;

    /** The open endpoints. A sleeper walks them with no lock, so one that leaves keeps its link to the rest. */
    private volatile @Nullable Owned first;

    private final LifeCycle life;
    private final boolean sends;
    private final boolean takesMany;
    private int count;
    private int sweepAt = FIRST_SWEEP;

    /** It is its own audience's summons, and if a move wakes only one of those, also the test for more work. */
    Side(LifeCycle life, String role, boolean sends, boolean takesMany, boolean wakesOne) {
        this.life = life;
        this.sends = sends;
        this.takesMany = takesMany;
        this.audience = new EventCount(this, wakesOne ? this : null, !sends);
        this.role = role;
    }

    /** The endpoint of a side that takes one, if its owner has died. */
    @Nullable
    Owned orphan() {
        Owned only = first;
        return !takesMany && only != null && only.isOrphaned() ? only : null;
    }

    /** The first that fits, of those whose owners have died. */
    @Nullable
    Owned orphan(Predicate<Owned> fits) {
        Owned endpoint = first;
        while (endpoint != null && !(endpoint.isOrphaned() && fits.test(endpoint))) {
            endpoint = endpoint.next;
        }
        return endpoint;
    }

    void requireVacancy() {
        if (ended) {
            throw Refusals.sideEnded(role, takesMany);
        }
        if (!takesMany && !isEmpty()) {
            throw Refusals.roleTaken(role);
        }
    }

    @Nullable
    Owned first() {
        return first;
    }

    void detachOrphans() {
        for (Owned endpoint = first; endpoint != null; endpoint = endpoint.next) {
            if (endpoint.isOrphaned()) {
                endpoint.detach();
            }
        }
    }

    boolean isEmpty() {
        return first == null;
    }

    void add(Owned endpoint) {
        Owned second = first;
        endpoint.next = second;
        if (second != null) {
            second.previous = endpoint;
        }
        first = endpoint;
        if (++count >= sweepAt) {
            closeOrphans();
        }
    }

    /** Each would cost the others a lane or a hazard for good. The endpoint that has just joined keeps the stream going. */
    private void closeOrphans() {
        for (Owned endpoint = first; endpoint != null; endpoint = endpoint.next) {
            if (endpoint.isOrphaned() && endpoint.isExpendable()) {
                endpoint.close();
            }
        }
        sweepAt = Math.max(2 * count, FIRST_SWEEP);
    }

    void remove(Owned endpoint) {
        Owned next = endpoint.next;
        if (next != null) {
            next.previous = endpoint.previous;
        }
        if (endpoint.previous != null) {
            endpoint.previous.next = next;
        } else {
            first = next;
        }
        endpoint.previous = null;
        count--;
    }

    /** Sends every endpoint's next call down the slow path that finds out what has changed. */
    void revokePermits() {
        for (Owned endpoint = first; endpoint != null; endpoint = endpoint.next) {
            endpoint.revokePermit();
        }
    }

    /** Closes those that no other live thread owns. */
    void closeIdle() {
        for (Owned endpoint = first; endpoint != null; endpoint = endpoint.next) {
            if (endpoint.mayClose()) {
                endpoint.close();
            }
        }
    }

    /** Whether there is work for another of the audience. */
    @Override
    public boolean getAsBoolean() {
        return sends ? life.hasValues() : life.hasRoom();
    }

    /** Summons every endpoint. */
    @Override
    public void run() {
        for (Owned endpoint = first; endpoint != null; endpoint = endpoint.next) {
            endpoint.summon();
        }
    }
}
