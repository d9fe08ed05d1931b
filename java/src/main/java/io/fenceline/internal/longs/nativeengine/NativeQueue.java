package io.fenceline.internal.longs.nativeengine;

import io.fenceline.Algorithm;
import io.fenceline.internal.binding.Calls;
import io.fenceline.internal.binding.FfmCalls;
import io.fenceline.internal.binding.JniCalls;
import io.fenceline.internal.binding.Status;
import io.fenceline.internal.binding.generated.Fenceline;
import io.fenceline.internal.life.Cleaning;
import io.fenceline.internal.longs.common.BareQueue;
import io.fenceline.internal.longs.common.QueueSpec;
import io.fenceline.internal.longs.common.Reader;
import io.fenceline.internal.longs.common.Rehearsal;
import io.fenceline.internal.longs.common.Writer;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.util.function.LongUnaryOperator;

/**
 * A queue in C, of any algorithm. A cleaner frees it once this object is unreachable, so its ends refer to it, and every
 * call into C is followed by a reachability fence.
 */
public final class NativeQueue implements BareQueue {
    final Calls calls;
    private final long address;
    private final Cleaner.Cleanable cleanable;

    private NativeQueue(Calls calls, QueueSpec spec) {
        long created = Status.requireHandle(calls.create(constantOf(spec.algorithm()), spec));
        this.calls = calls;
        this.address = created;
        this.cleanable = Cleaning.CLEANER.register(this, () -> calls.destroy(created));
    }

    /** The library must have loaded. */
    public static BareQueue throughFfm(QueueSpec spec) {
        return new NativeQueue(Ffm.CALLS, spec);
    }

    /** The library must have loaded. */
    public static BareQueue throughJni(QueueSpec spec) {
        return new NativeQueue(Jni.CALLS, spec);
    }

    private static final class Ffm {
        static final Calls CALLS = rehearsed(FfmCalls.INSTANCE);
    }

    private static final class Jni {
        static final Calls CALLS = rehearsed(JniCalls.INSTANCE);
    }

    /** One algorithm will do, since they differ only in C. */
    private static Calls rehearsed(Calls calls) {
        Rehearsal.of(spec -> new NativeQueue(calls, spec), Algorithm.USPSC, false);
        return calls;
    }

    static int constantOf(Algorithm algorithm) {
        return switch (algorithm) {
            case FAST_FORWARD -> Fenceline.FL_FAST_FORWARD();
            case USPSC -> Fenceline.FL_USPSC();
            case LAMPORT -> Fenceline.FL_LAMPORT();
            case DSPSC -> Fenceline.FL_DSPSC();
            case VYUKOV -> Fenceline.FL_VYUKOV();
            case LCRQ -> Fenceline.FL_LCRQ();
            case LCRQ_H -> Fenceline.FL_LCRQ_H();
        };
    }

    @Override
    public Writer openWriter() {
        long sender = Status.requireHandle(call(calls::openSender));
        return calls instanceof FfmCalls ? new NativeWriter.Ffm(this, sender) : new NativeWriter.Jni(this, sender);
    }

    @Override
    public Reader openReader() {
        long receiver = Status.requireHandle(call(calls::openReceiver));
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

    private long call(LongUnaryOperator function) {
        try {
            return function.applyAsLong(address);
        } finally {
            Reference.reachabilityFence(this);
        }
    }
}
