package io.fenceline.internal.binding;

/** The other half is {@code native/src/jvm/jni/jni_system_calls.c}. */
final class JniSystemCalls implements SystemCalls {
    static final SystemCalls INSTANCE = new JniSystemCalls();

    private JniSystemCalls() {}

    static native int abiVersion();

    static native void fenceStore();

    static native void fenceLoad();

    static native void fenceFull();

    private static native int setMask(long[] words);

    @Override
    public Mask mask(long[] words) {
        return new Mask() {
            @Override
            public int apply() {
                return setMask(words);
            }
        };
    }

    @Override
    public native int readMask(long[] into, boolean ofProcess);

    @Override
    public native int threadId();

    @Override
    public native void unpin(int threadId, int cpu);

    @Override
    public native int currentCpu();

    @Override
    public native int fenceProcess();

    @Override
    public native String statusMessage(int status);
}
