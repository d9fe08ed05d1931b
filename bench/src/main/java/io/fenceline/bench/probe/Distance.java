package io.fenceline.bench.probe;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/**
 * The time of a round trip between a job's two threads, which they take just before and after each round. It is the C
 * program's own code, so that it means the same for every contender and needs no warming up.
 */
@SuppressWarnings("restricted")
public final class Distance {
    /** The names of the two figures in an answer. */
    public static final String BEFORE = "before";

    public static final String AFTER = "after";

    private final boolean apart;

    Distance(Job job) {
        apart = job.isApart();
    }

    /** Adds the figure to the {@link Readings}, while the other thread is in {@link #echo}. */
    void measure(String figure) {
        try {
            if (apart) {
                Readings.add(figure, Math.round((double) Functions.MEASURE.invokeExact()), 1);
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    /** For each of several threads: the first measures, the second echoes, and the rest do nothing. */
    void takePart(int thread, String figure) {
        if (thread == 0) {
            measure(figure);
        } else if (thread == 1) {
            echo();
        }
    }

    void echo() {
        try {
            if (apart) {
                Functions.ECHO.invokeExact();
            }
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class Functions {
        private static final SymbolLookup LIBRARY =
                SymbolLookup.libraryLookup(Jvm.program("libdistance.so"), Arena.global());
        static final MethodHandle MEASURE = link("distance_measure", FunctionDescriptor.of(JAVA_DOUBLE));
        static final MethodHandle ECHO = link("distance_echo", FunctionDescriptor.ofVoid());

        private static MethodHandle link(String name, FunctionDescriptor descriptor) {
            return Linker.nativeLinker().downcallHandle(LIBRARY.findOrThrow(name), descriptor);
        }
    }
}
