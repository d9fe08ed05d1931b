package io.fenceline.internal.binding;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;

/** Builds the handles that jextract does not emit. */
@SuppressWarnings("restricted")
final class Downcalls {
    private Downcalls() {}

    /** A critical handle, which skips the thread's change of state and so holds off the collector while it runs. */
    static MethodHandle critical(MemorySegment address, FunctionDescriptor descriptor, boolean takesArrays) {
        return link(address, descriptor, Linker.Option.critical(takesArrays));
    }

    /** The same for a function of the loaded library, with the shape as it is given. */
    static MethodHandle critical(String name, FunctionDescriptor shape, boolean takesArrays) {
        MemorySegment address = SymbolLookup.loaderLookup().findOrThrow(name);
        return Linker.nativeLinker().downcallHandle(address, shape, Linker.Option.critical(takesArrays));
    }

    /** A first argument is a pointer, and is passed as a long: the same register, with no segment to make or check. */
    static MethodHandle link(MemorySegment address, FunctionDescriptor descriptor, Linker.Option... options) {
        MemoryLayout[] arguments = descriptor.argumentLayouts().toArray(MemoryLayout[]::new);
        if (arguments.length > 0) {
            arguments[0] = ValueLayout.JAVA_LONG;
        }
        FunctionDescriptor raw = descriptor
                .returnLayout()
                .map(result -> FunctionDescriptor.of(result, arguments))
                .orElseGet(() -> FunctionDescriptor.ofVoid(arguments));
        return Linker.nativeLinker().downcallHandle(address, raw, options);
    }

    /** For the catch around {@code invokeExact}, which declares what a downcall never throws. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException runtime ? runtime : new IllegalStateException(thrown);
    }
}
