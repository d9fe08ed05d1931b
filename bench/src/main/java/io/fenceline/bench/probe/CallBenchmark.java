package io.fenceline.bench.probe;

import io.fenceline.Engine;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** A call to an empty C function: through JNI, or FFM, where the queue's name says whether it is critical. */
@SuppressWarnings("restricted")
public class CallBenchmark extends SoloBenchmark {
    private static final MethodHandle EMPTY = link();

    private boolean throughJni;

    public CallBenchmark() {}

    private static MethodHandle link() {
        System.load(Jvm.program("libempty_call.so").toString());
        boolean critical = System.getProperty(Worker.QUEUE_PROPERTY, "").equals("CRITICAL_CALL");
        return Linker.nativeLinker()
                .downcallHandle(
                        SymbolLookup.loaderLookup().findOrThrow("bench_empty_call"),
                        FunctionDescriptor.ofVoid(),
                        critical ? new Linker.Option[] {Linker.Option.critical(false)} : new Linker.Option[0]);
    }

    private static native void emptyThroughJni();

    @Setup
    public void choose() {
        throughJni = job().engine() == Engine.JNI;
    }

    @Benchmark
    @OperationsPerInvocation(REPEATS)
    public void run() throws Throwable {
        if (throughJni) {
            for (int i = 0; i < REPEATS; i++) {
                emptyThroughJni();
            }
        } else {
            for (int i = 0; i < REPEATS; i++) {
                EMPTY.invokeExact();
            }
        }
    }
}
