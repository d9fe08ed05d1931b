package io.fenceline.internal.longs.nativeengine;

import io.fenceline.Engine;
import io.fenceline.internal.binding.Calls;
import io.fenceline.internal.binding.FfmCalls;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.life.Cleaning;
import io.fenceline.internal.longs.common.AlgorithmRow;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.Clusters;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Rehearsal;
import io.fenceline.internal.longs.common.Writer;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongUnaryOperator;

/**
 * A queue in C, of any algorithm. A cleaner frees it once this object is unreachable, so its ends refer to it, and every
 * call into C is followed by a reachability fence.
 */
public final class NativeQueue implements BareQueue {
    private static final Set<Engine> REHEARSED = ConcurrentHashMap.newKeySet();

    /** Linux maps nothing in the last page of the address space. */
    private static final long LOWEST_STATUS = -4096;

    final Calls calls;
    private final long address;
    private final Cleaner.Cleanable cleanable;

    private NativeQueue(Calls calls, QueueSpec spec) {
        long created = requireAddress(calls.create(
                spec.row().constantInC(),
                spec.shape().fanIn,
                spec.capacity(),
                spec.segmentSize(),
                spec.cacheSize(),
                spec.maxBytes(),
                spec.clusters() == Clusters.ONE ? null : spec.clusters().table(),
                spec.firstCount()));
        this.calls = calls;
        this.address = created;
        this.cleanable = Cleaning.CLEANER.register(this, () -> calls.destroy(created));
    }

    /** The library must have loaded. The first queue of an engine rehearses for all, since they differ only in C. That takes an algorithm that grows, to reach the slow calls. */
    public static BareQueue create(QueueSpec spec, Engine engine, AlgorithmRow growing) {
        Calls calls = engine == Engine.FFM ? FfmCalls.INSTANCE : JniCalls.INSTANCE;
        if (!REHEARSED.contains(engine)) {
            Rehearsal.of(
                    tiny -> new NativeQueue(calls, tiny),
                    growing,
                    growing.shapes().getFirst());
            REHEARSED.add(engine);
        }
        return new NativeQueue(calls, spec);
    }

    @Override
    public Writer openWriter() {
        long sender = requireAddress(call(calls::openSender));
        return calls instanceof FfmCalls ? new NativeWriter.Ffm(this, sender) : new NativeWriter.Jni(this, sender);
    }

    @Override
    public Reader openReader() {
        long receiver = requireAddress(call(calls::openReceiver));
        return calls instanceof FfmCalls ? new NativeReader.Ffm(this, receiver) : new NativeReader.Jni(this, receiver);
    }

    @Override
    public void closeWriter(Writer writer) {
        try {
            calls.closeSender(((NativeWriter) writer).address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public void closeReader(Reader reader) {
        try {
            calls.closeReceiver(((NativeReader) reader).address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public long size() {
        return call(calls::size);
    }

    @Override
    public long footprint() {
        return call(calls::footprint);
    }

    @Override
    public void free() {
        cleanable.clean();
    }

    /** Returns the result of a call that makes something, or throws if it is a status. */
    private static long requireAddress(long addressOrStatus) {
        if (addressOrStatus < 0 && addressOrStatus >= LOWEST_STATUS) {
            throw addressOrStatus == Status.FULL ? BareQueue.noRoomForEnd() : Status.failure((int) addressOrStatus);
        }
        return addressOrStatus;
    }

    private long call(LongUnaryOperator function) {
        try {
            return function.applyAsLong(address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
