package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Makes the C structs that hold an endpoint's place in a ring of messages. The library must have loaded. */
public final class NativeCursors {
    private NativeCursors() {}

    /** With room for an observer's positions in so many lanes. */
    public static MemorySegment allocate(int lanes) {
        long bytes = Fenceline.FL_JAVA_CURSOR_BYTES() + (long) lanes * Fenceline.FL_JAVA_CURSOR_LANE_BYTES();
        return Arena.ofAuto().allocate(bytes, Fenceline.FL_JAVA_CURSOR_ALIGNMENT());
    }

    /** False if the queue is damaged. */
    public static boolean start(
            MemorySegment cursor,
            MemorySegment queue,
            long capacity,
            int lanes,
            int places,
            boolean observable,
            int role) {
        return Fenceline.fl_java_cursor_init(cursor, queue, capacity, lanes, places, observable ? 1 : 0, role)
                == Status.OK;
    }

    public static long lost(MemorySegment cursor) {
        return Fenceline.fl_java_lost(cursor);
    }
}
