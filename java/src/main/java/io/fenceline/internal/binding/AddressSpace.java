package io.fenceline.internal.binding;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** All of memory as one constant segment, whose checks the JIT removes. It needs no library. */
@SuppressWarnings("restricted")
public final class AddressSpace {
    /** Null unless the user has allowed native access, so that asking never causes a warning. */
    public static final @Nullable MemorySegment IF_ALLOWED =
            AddressSpace.class.getModule().isNativeAccessEnabled()
                    ? MemorySegment.NULL.reinterpret(Long.MAX_VALUE)
                    : null;

    private AddressSpace() {}
}
