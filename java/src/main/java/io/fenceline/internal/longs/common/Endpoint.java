package io.fenceline.internal.longs.common;

import io.fenceline.internal.life.Owned;
import io.fenceline.internal.wait.Waiter;

/** An endpoint of a queue of longs. A bare queue may make it, and it is of use to callers once it has been attached. */
@SuppressWarnings("NullAway.Init") // Attaching sets the fields.
abstract class Endpoint extends Owned {
    EndpointQueue queue;
    Waiter waiter;

    /** Called once, under the lock. */
    final void attach(EndpointQueue queue, Waiter waiter) {
        this.queue = queue;
        this.waiter = waiter;
    }
}
