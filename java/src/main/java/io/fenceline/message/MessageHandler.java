package io.fenceline.message;

import java.lang.foreign.MemorySegment;

/** Reads messages in place. It gets a place in the ring and not a slice, so that no object is made for a message. */
@FunctionalInterface
public interface MessageHandler {
    /**
     * Reads one message, which is valid until this returns, or closes the receiver or its queue. If it throws, the message counts as received, the exception
     * reaches the caller, and the later messages stay in the queue. It may close the receiver, but not receive or detach.
     *
     * @param ring the whole ring, read-only
     * @param offset where the message starts; a multiple of 8
     * @param length its length in bytes
     */
    void onMessage(MemorySegment ring, long offset, int length);
}
