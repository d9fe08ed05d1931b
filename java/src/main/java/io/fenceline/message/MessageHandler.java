package io.fenceline.message;

import java.lang.foreign.MemorySegment;

/** Reads messages in place. It is given the whole ring and an offset, so that no object is made for each message. */
@FunctionalInterface
public interface MessageHandler {
    /**
     * Reads one message. The bytes are valid until the handler returns, or until it closes the receiver or the queue.
     * If the handler throws, the message counts as received, the exception reaches the caller, and the later messages
     * stay in the queue. The handler may close the receiver, but not receive or detach.
     *
     * @param ring all the senders' rings as one segment, read-only
     * @param offset where the message starts; a multiple of 8
     * @param length its length in bytes
     */
    void onMessage(MemorySegment ring, long offset, int length);
}
