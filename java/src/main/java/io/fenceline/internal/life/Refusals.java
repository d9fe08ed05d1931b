package io.fenceline.internal.life;

import io.fenceline.QueueClosedException;
import org.jspecify.annotations.Nullable;

/**
 * What the life cycle throws. The methods return the supertype, so that the verifier loads none of the exceptions for a queue
 * that is never refused anything.
 */
public final class Refusals {
    private Refusals() {}

    static RuntimeException queueClosed() {
        return new QueueClosedException("The queue is closed");
    }

    static RuntimeException endpointClosed(String role) {
        return new QueueClosedException("This " + role + " is closed");
    }

    public static RuntimeException receiversClosed() {
        return new QueueClosedException("Every receiver of the queue is closed");
    }

    static RuntimeException sideEnded(String role, boolean takesMany) {
        return new QueueClosedException(
                takesMany
                        ? "Every " + role
                                + " of the queue has been closed, and that is final. Keep one open for as long as others may join"
                        : "The queue's " + role + " has been closed, and that is final");
    }

    static RuntimeException roleTaken(String role) {
        return new IllegalStateException("This queue takes one " + role + " and has it, in this process. To pass a "
                + role + " to another thread, call its detach()");
    }

    static RuntimeException ownedElsewhere(String role, @Nullable Thread owner) {
        return new WrongThreadException("This " + role + " belongs to " + owner + ", which must call detach() first");
    }
}
