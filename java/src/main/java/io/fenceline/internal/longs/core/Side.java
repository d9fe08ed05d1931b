package io.fenceline.internal.longs.core;

import io.fenceline.internal.wait.EventCount;
import org.jspecify.annotations.Nullable;

/** The senders of a queue, or its receivers. Changes are made under the queue's lock. */
final class Side {
    /** "sender" or "receiver", for messages. */
    final String role;

    /** Where the other side's endpoints sleep until one of these moves a value. */
    final EventCount audience = new EventCount(this::summon);

    /** There has been an endpoint, and every one is closed. Written after all that they did to the queue. */
    volatile boolean ended;

    /** The open endpoints. A sleeper walks them with no lock, so one that leaves keeps its link to the rest. */
    volatile @Nullable Endpoint first;

    Side(String role) {
        this.role = role;
    }

    boolean isEmpty() {
        return first == null;
    }

    void add(Endpoint endpoint) {
        Endpoint second = first;
        endpoint.next = second;
        if (second != null) {
            second.previous = endpoint;
        }
        first = endpoint;
    }

    void remove(Endpoint endpoint) {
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
    }

    /** Sends every endpoint's next call down the slow path that finds out what has changed. */
    void revokePermits() {
        for (Endpoint endpoint = first; endpoint != null; endpoint = endpoint.next) {
            endpoint.revokePermit();
        }
    }

    /** Closes those that no other live thread owns. */
    void closeIdle() {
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
