package io.fenceline.internal.binding;

/** Starts the library's own background threads. They take nothing from their starter: no pin, thread-local or class loader. */
public final class Daemons {
    private Daemons() {}

    public static Thread start(String name, Runnable task) {
        var thread = new Thread(null, NativeAffinity.unpinned(task), name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(null);
        // Otherwise it would begin by taking turns with its starter on one CPU.
        ThreadPin lifted = ThreadPin.lift();
        try {
            thread.start();
        } finally {
            if (lifted != null) {
                lifted.resume();
            }
        }
        return thread;
    }
}
