package io.fenceline.internal.binding;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import io.fenceline.internal.binding.generated.Fenceline;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.OptionalInt;

/** Through jextract's wrappers. */
final class FfmSystemCalls implements SystemCalls {
    static final SystemCalls INSTANCE = new FfmSystemCalls();

    private FfmSystemCalls() {}

    /** Nothing if what has been loaded is not our library. */
    static OptionalInt abiVersion() {
        return SymbolLookup.loaderLookup().find("fl_abi_version").isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(Fenceline.fl_abi_version());
    }

    @Override
    public Mask mask(long[] words) {
        MemorySegment copy = Arena.ofAuto().allocateFrom(JAVA_LONG, words);
        return () -> Fenceline.fl_affinity_set(copy, words.length);
    }

    @Override
    public int readMask(long[] into, boolean ofProcess) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment mask = arena.allocate(JAVA_LONG, into.length);
            int status = ofProcess
                    ? Fenceline.fl_affinity_of_process(mask, into.length)
                    : Fenceline.fl_affinity_get(mask, into.length);
            MemorySegment.ofArray(into).copyFrom(mask);
            return status;
        }
    }

    @Override
    public int threadId() {
        return Fenceline.fl_java_thread_id();
    }

    @Override
    public void unpin(int threadId, int cpu) {
        Fenceline.fl_java_unpin(threadId, cpu);
    }

    @Override
    public int currentCpu() {
        return Fenceline.fl_current_cpu();
    }

    @Override
    public int fenceProcess() {
        return Fenceline.fl_fence_process();
    }

    @Override
    public String statusMessage(int status) {
        return Fenceline.fl_status_message(status).getString(0);
    }
}
