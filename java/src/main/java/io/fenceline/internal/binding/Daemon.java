package io.fenceline.internal.binding;

/** A task for a background thread of the library's own, which takes no pin, thread-local or class loader from its starter. */
public final class Daemon implements Runnable {
    private final String name;
    private final Runnable task;

    public Daemon(String name, Runnable task) {
        this.name = name;
        this.task = task;
    }

    /** Runs the task on a new thread. It loads no class, so a stream may call it. */
    public Thread start() {
        var thread = new Thread(null, this, name, 0, false);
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

    /** The starter may have had another library's pin. */
    @Override
    public void run() {
        try {
            NativeAffinity.dropInheritedPin();
        } catch (OutOfMemoryError e) {
            // Its starter counts on the task, so that must run anyway.
        }
        task.run();
    }
}
