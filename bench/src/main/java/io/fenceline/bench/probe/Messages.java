package io.fenceline.bench.probe;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The ring's messages, by address. They come from {@code malloc} on every engine, so that only the queues differ. */
@SuppressWarnings("restricted")
final class Messages {
    private static final long BYTES = 64;
    private static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    private static final MethodHandle MALLOC = link("malloc", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG));
    private static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(JAVA_LONG));

    private Messages() {}

    static long make(long number) {
        long message = allocate();
        for (long at = 0; at < BYTES; at += Long.BYTES) {
            MEMORY.set(JAVA_LONG, message + at, number);
        }
        return message;
    }

    static void check(long message, long number) {
        for (long at = 0; at < BYTES; at += Long.BYTES) {
            Transfer.check(MEMORY.get(JAVA_LONG, message + at) == number);
        }
    }

    static long copy(long message) {
        long copy = allocate();
        MemorySegment.copy(MEMORY, message, MEMORY, copy, BYTES);
        return copy;
    }

    static void free(long message) {
        try {
            FREE.invokeExact(message);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static long allocate() {
        long address;
        try {
            address = (long) MALLOC.invokeExact(BYTES);
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
        if (address == 0) {
            throw new OutOfMemoryError("malloc");
        }
        return address;
    }

    private static MethodHandle link(String name, FunctionDescriptor descriptor) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(
                linker.defaultLookup().findOrThrow(name), descriptor, Linker.Option.critical(false));
    }
}
