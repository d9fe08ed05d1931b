package io.fenceline.internal.binding;

import static java.lang.foreign.MemorySegment.ofAddress;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import io.fenceline.internal.binding.generated.Fenceline;
import io.fenceline.internal.binding.generated.fl_options;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The ordinary calls through FFM: handles of our own for those that must not allocate, jextract's wrappers for the rest. */
final class FfmCalls implements Calls {
    private static final MethodHandle ORDINARY_PUSH =
            Downcalls.link(Fenceline.fl_push$address(), Fenceline.fl_push$descriptor());
    private static final MethodHandle ORDINARY_POP =
            Downcalls.link(Fenceline.fl_pop$address(), Fenceline.fl_pop$descriptor());
    private static final MethodHandle RESUME =
            Downcalls.link(Fenceline.fl_pop_resume$address(), Fenceline.fl_pop_resume$descriptor());

    // These take no segment, because closing must work on a full heap.
    private static final MethodHandle DESTROY =
            Downcalls.link(Fenceline.fl_queue_destroy$address(), Fenceline.fl_queue_destroy$descriptor());
    private static final MethodHandle CLOSE_SENDER =
            Downcalls.link(Fenceline.fl_sender_close$address(), Fenceline.fl_sender_close$descriptor());
    private static final MethodHandle CLOSE_RECEIVER =
            Downcalls.link(Fenceline.fl_receiver_close$address(), Fenceline.fl_receiver_close$descriptor());

    static final Calls INSTANCE = new FfmCalls();

    /** Runs the ordinary calls once, with a handle that they refuse: a first call allocates and takes milliseconds. */
    private FfmCalls() {
        push(0, 0);
        pop(0);
        popResume(0);
    }

    @Override
    public long popResume(long receiver) {
        try {
            return (long) RESUME.invokeExact(receiver);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    @Override
    public int push(long sender, long value) {
        try {
            return (int) ORDINARY_PUSH.invokeExact(sender, value);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    @Override
    public long pop(long receiver) {
        try {
            return (long) ORDINARY_POP.invokeExact(receiver);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    @Override
    public long create(
            int algorithm,
            boolean fanIn,
            int capacity,
            int segmentSize,
            int cacheSize,
            long maxBytes,
            int @Nullable [] clusters,
            long firstCount) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment options = fl_options.allocate(arena);
            fl_options.algorithm(options, algorithm);
            fl_options.fan_in(options, fanIn ? 1 : 0);
            fl_options.capacity(options, capacity);
            fl_options.segment_size(options, segmentSize);
            fl_options.cache_size(options, cacheSize);
            fl_options.max_bytes(options, maxBytes);
            if (clusters != null) {
                fl_options.cluster_of_cpu(options, arena.allocateFrom(JAVA_INT, clusters));
                fl_options.cluster_cpus(options, clusters.length);
            }
            return addressFrom(out -> Fenceline.fl_queue_create_at(options, firstCount, out));
        }
    }

    @Override
    public void destroy(long queue) {
        try {
            DESTROY.invokeExact(queue);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    @Override
    public long size(long queue) {
        return Fenceline.fl_queue_size(ofAddress(queue));
    }

    @Override
    public long footprint(long queue) {
        return Fenceline.fl_queue_footprint(ofAddress(queue));
    }

    @Override
    public long openSender(long queue) {
        return addressFrom(out -> Fenceline.fl_sender_open(ofAddress(queue), out));
    }

    @Override
    public long openReceiver(long queue) {
        return addressFrom(out -> Fenceline.fl_receiver_open(ofAddress(queue), out));
    }

    @Override
    public void closeSender(long sender) {
        try {
            CLOSE_SENDER.invokeExact(sender);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    @Override
    public void closeReceiver(long receiver) {
        try {
            CLOSE_RECEIVER.invokeExact(receiver);
        } catch (Throwable thrown) {
            throw Downcalls.unchecked(thrown);
        }
    }

    private static long addressFrom(ToIntFunction<MemorySegment> call) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment out = arena.allocate(ADDRESS);
            int status = call.applyAsInt(out);
            return status == Status.OK ? out.get(ADDRESS, 0).address() : status;
        }
    }
}
