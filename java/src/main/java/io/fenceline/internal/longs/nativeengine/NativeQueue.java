package io.fenceline.internal.longs.nativeengine;

import io.fenceline.Engine;
import io.fenceline.internal.binding.Calls;
import io.fenceline.internal.binding.NativeLibrary;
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

/**
 * A queue in C, of any algorithm. A cleaner frees it once this object is unreachable, so its ends refer to it, and every
 * call into C is followed by a reachability fence.
 */
public final class NativeQueue implements BareQueue {
    private static final Set<Engine> REHEARSED = ConcurrentHashMap.newKeySet();

    /** Linux maps nothing in the last page of the address space. */
    private static final long LOWEST_STATUS = -4096;

    final Calls calls = NativeLibrary.calls();
    final QueueSpec spec;
    private final Engine engine;
    private final long address;
    private final Cleaner.Cleanable cleanable;

    private NativeQueue(Engine engine, QueueSpec spec) {
        Clusters clusters = spec.clusters();
        long created = requireAddress(calls.create(
                spec.row().constantInC(),
                spec.shape().fanIn,
                spec.capacity(),
                spec.segmentSize(),
                spec.cacheSize(),
                spec.maxBytes(),
                clusters == null ? null : clusters.table(),
                spec.firstCount()));
        this.spec = spec;
        this.engine = engine;
        this.address = created;
        this.cleanable = Cleaning.CLEANER.register(this, new Destruction(calls, created));
    }

    private record Destruction(Calls calls, long address) implements Runnable {
        @Override
        public void run() {
            calls.destroy(address);
        }
    }

    /** The library must have loaded. The first queue of an engine rehearses for all, since they differ only in C. That takes an algorithm that grows, to reach the slow calls. */
    public static BareQueue create(QueueSpec spec, Engine engine, AlgorithmRow growing) {
        if (!REHEARSED.contains(engine)) {
            QueueSpec tiny = Rehearsal.specFor(growing, growing.shapes().getFirst());
            Rehearsal.run(new NativeQueue(engine, tiny), tiny, engine);
            if (engine == Engine.FFM) {
                new NativeQueue(engine, tiny).rehearseStandIns();
            }
            REHEARSED.add(engine);
        }
        return new NativeQueue(engine, spec);
    }

    /** Uses this queue up on the calls that batches make until {@link BatchLinker} is done. */
    private void rehearseStandIns() {
        try {
            long sender = requireAddress(calls.openSender(address));
            long receiver = requireAddress(calls.openReceiver(address));
            long[] value = new long[1];
            new ArrayView(new BatchLinker(spec)).of(value);
            calls.pushSome(sender, value, 0, 1);
            calls.popSome(receiver, value, 0, 1);
            calls.closeSender(sender);
            calls.closeReceiver(receiver);
        } finally {
            Reference.reachabilityFence(this);
        }
        free();
    }

    /** A queue of the same kind, to rehearse on. */
    static NativeQueue tinyOnFfm(QueueSpec like) {
        return new NativeQueue(Engine.FFM, Rehearsal.specFor(like.row(), like.shape()));
    }

    @Override
    public Writer openWriter() {
        long sender = requireAddress(calls.openSender(address));
        return engine == Engine.FFM ? new NativeWriter.Ffm(this, sender) : new NativeWriter.Jni(this, sender);
    }

    @Override
    public Reader openReader() {
        long receiver = requireAddress(calls.openReceiver(address));
        return engine == Engine.FFM ? new NativeReader.Ffm(this, receiver) : new NativeReader.Jni(this, receiver);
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
        try {
            return calls.size(address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }

    @Override
    public long footprint() {
        try {
            return calls.footprint(address);
        } finally {
            Reference.reachabilityFence(this);
        }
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
}
