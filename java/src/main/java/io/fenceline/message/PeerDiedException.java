package io.fenceline.message;

import java.io.Serial;

/**
 * A call would have to wait for an end that has died, or has left without closing, or can never come because the file has been deleted or replaced. The endpoint stays usable, and
 * carries on once a new process has taken over the role.
 */
public final class PeerDiedException extends IllegalStateException {
    @Serial
    private static final long serialVersionUID = 1;

    PeerDiedException(String message) {
        super(message);
    }
}
