package io.fenceline.message;

import java.io.Serial;

/**
 * Thrown by a call that would have to wait for a peer that is gone. The peer has died, has left without closing, or can
 * never come because the file has been deleted or replaced. On a {@link MessageQueue} the endpoint stays usable, and carries on once a new
 * process has taken over the role.
 */
public final class PeerDiedException extends IllegalStateException {
    @Serial
    private static final long serialVersionUID = 1;

    /**
     * Creates the exception.
     *
     * @param message which peer is gone, and how
     */
    public PeerDiedException(String message) {
        super(message);
    }
}
