package io.fenceline.internal.life;

import io.fenceline.internal.longs.common.Endpoint;
import io.fenceline.internal.wait.EventCount;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The senders of a queue, or its receivers. Changes are made under the queue's lock. */
public final class Side {
    /** With fewer endpoints, those of dead threads cost little, and stay for other threads to take over. */
    private static final int FIRST_SWEEP = 16;

    /** "sender" or "receiver", for messages. */
    public final String role;

    /** Where the other side's endpoints sleep until one of these moves a value. */
    public final EventCount audience;

    /** There has been an endpoint, and every one is closed. Written after all that they did to the queue. */
    public volatile boolean ended;

    /** The open endpoints. A sleeper walks them with no lock, so one that leaves keeps its link to the rest. */
    volatile @Nullable Endpoint first;

    private int count;
    private int sweepAt = FIRST_SWEEP;

    /** With a test for more work, a move wakes one of the other side. */
    public Side(String role, @Nullable BooleanSupplier hasMore) {
        this.audience = new EventCount(this::summon, hasMore);
        this.role = role;
    }

    /** The only endpoint, if its owner has died. */
    @Nullable
    public Endpoint orphan() {
        Endpoint only = first;
        return only != null && only.next == null && only.isOrphaned() ? only : null;
    }

    public boolean isEmpty() {
        return first == null;
    }

    public void add(Endpoint endpoint) {
        Endpoint second = first;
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
        for (Endpoint endpoint = first; endpoint != null; endpoint = endpoint.next) {
            if (endpoint.isOrphaned()) {
                endpoint.close();
            }
        }
        sweepAt = Math.max(2 * count, FIRST_SWEEP);
    }

    public void remove(Endpoint endpoint) {
        Endpoint next = endpoint.next;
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
    public void revokePermits() {
        for (Endpoint endpoint = first; endpoint != null; endpoint = endpoint.next) {
            endpoint.revokePermit();
        }
    }

    /** Closes those that no other live thread owns. */
    public void closeIdle() {
        for (Endpoint endpoint = first; endpoint != null; endpoint = endpoint.next) {
            if (endpoint.mayClose()) {
                endpoint.close();
            }
        }
    }

    private void summon() {
        for (Endpoint endpoint = first; endpoint != null; endpoint = endpoint.next) {
            endpoint.summon();
        }
    }
}
