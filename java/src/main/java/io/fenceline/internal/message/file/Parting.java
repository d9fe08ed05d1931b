package io.fenceline.internal.message.file;

/** How a holder gives its role up. */
public enum Parting {
    CLOSING,

    /** The role is kept for a successor, and nobody is told of a death. */
    LEAVING,

    /** As if the holder had died. */
    ABANDONING
}
