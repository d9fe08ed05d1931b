package io.fenceline.testing;

/** The thread that links FFM's batch calls after a JVM's first batch. */
public final class LinkingThread {
    private LinkingThread() {}

    /** Returns at once if it is not running. */
    public static void await() throws InterruptedException {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().equals("fenceline-linker")) {
                thread.join();
            }
        }
    }
}
