package io.fenceline.internal.binding;

import org.jspecify.annotations.Nullable;

/** The C functions through JNI. The other half is {@code native/src/jvm/jni/jni_calls.c}. */
public final class JniCalls implements Calls {
    public static final JniCalls INSTANCE = new JniCalls();

    /** {@code FL_JNI_BATCH}: the most values in one quick call. */
    public static final int MOST_IN_BATCH = 1024;

    /** Runs the calls that finish a quick one, with a handle that they refuse: a first call allocates. */
    private JniCalls() {
        push(0, 0);
        pop(0);
        popResume(0);
    }

    @Override
    public native long create(
            int algorithm,
            boolean fanIn,
            int capacity,
            int segmentSize,
            int cacheSize,
            long maxBytes,
            int @Nullable [] clusters,
            long firstCount);

    @Override
    public native void destroy(long queue);

    @Override
    public native long size(long queue);

    @Override
    public native long footprint(long queue);

    @Override
    public native long openSender(long queue);

    @Override
    public native long openReceiver(long queue);

    @Override
    public native void closeSender(long sender);

    @Override
    public native void closeReceiver(long receiver);

    @Override
    public native int push(long sender, long value);

    @Override
    public native long pop(long receiver);

    @Override
    public native long popResume(long receiver);

    @Override
    public int pushSome(long sender, long[] values, int offset, int length) {
        return stoppedEarly(pushBatchQuick(sender, values, offset, Math.min(length, MOST_IN_BATCH)), length);
    }

    @Override
    public int popSome(long receiver, long[] into, int offset, int length) {
        return stoppedEarly(popBatchQuick(receiver, into, offset, Math.min(length, MOST_IN_BATCH)), length);
    }

    private static int stoppedEarly(int result, int asked) {
        return result == MOST_IN_BATCH && result < asked ? ~result : result;
    }

    public static native int pushBatchQuick(long sender, long[] values, int offset, int length);

    public static native int popBatchQuick(long receiver, long[] into, int offset, int length);

    public static native long claimMessage(long cursor, int length);

    public static native int commitMessage(long cursor, int length);

    public static native long peekMessage(long cursor);

    public static native int releaseMessage(long cursor);

    public static native int confirmMessage(long cursor);
}
