package io.fenceline.internal.binding;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** Makes the C structs that hold an endpoint's place in a ring of messages. The library must have loaded. */
public final class NativeCursors {
    private NativeCursors() {}

    public static MemorySegment allocate() {
        return Arena.ofAuto().allocate(Fenceline.FL_JAVA_CURSOR_BYTES(), Fenceline.FL_JAVA_CURSOR_BYTES());
    }

    /** False if the queue is damaged. */
    public static boolean start(MemorySegment cursor, MemorySegment queue, int role) {
        return Fenceline.fl_java_cursor_init(cursor, queue, queue.byteSize(), role) == Status.OK;
    }
}
