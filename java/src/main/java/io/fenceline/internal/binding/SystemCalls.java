package io.fenceline.internal.binding;

/** The functions of the C library that concern no queue, reached one way or another. An int result is a status unless it says. */
interface SystemCalls {
    /** A mask of CPUs that is ready to be applied with no allocation. */
    interface Mask {
        /** To the calling thread. */
        int apply();
    }

    Mask mask(long[] words);

    /** Reads the mask of the calling thread, or of the process. */
    int readMask(long[] into, boolean ofProcess);

    /** The kernel's number for the calling thread. */
    int threadId();

    void unpin(int threadId, int cpu);

    /** A CPU, or a status. */
    int currentCpu();

    int fenceProcess();

    String statusMessage(int status);
}
