package io.fenceline.internal.longs.common;

/**
 * A bare queue. The caller keeps the rules: one call at a time on this interface, no more ends than the algorithm takes,
 * and no call on an end after it is closed, or on anything after {@link #free}.
 */
public interface BareQueue {
    /** What opening an end throws at maxBytes. */
    static IllegalStateException noRoomForEnd() {
        return new IllegalStateException("maxBytes leaves no room for another endpoint");
    }

    /** The caller of a batch must learn how many values moved, so a failure after the first is left to its next call. */
    static <T extends Throwable> void rethrowUnlessMoved(int moved, T failure) throws T {
        if (moved == 0) {
            throw failure;
        }
    }

    Writer openWriter();

    Reader openReader();

    default void closeWriter(Writer writer) {}

    default void closeReader(Reader reader) {}

    /** Exact when quiet, and always within 0 to the capacity. */
    long size();

    long footprint();

    /** Gives the memory back. No other call may be running. */
    void free();
}
