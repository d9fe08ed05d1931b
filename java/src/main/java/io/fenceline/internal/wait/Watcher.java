package io.fenceline.internal.wait;

import io.fenceline.internal.binding.Daemon;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that looks at what sends no signal, so that no other need poll. It exists only while it has chores, and for a
 * moment after, so it keeps no class loader alive for long.
 */
public final class Watcher {
    /** What a chore returns when it is over. */
    public static final long DONE = -1;

    private static final long LINGER_NANOS = 250_000_000;

    /** A chore that is due this soon is done at once, so that many chores come to share one wake-up. */
    private static final long EARLY_NANOS = 5_000_000;

    /** When each is due. Its monitor guards the thread too, and is held while a chore runs. */
    private static final IdentityHashMap<Chore, long[]> CHORES = new IdentityHashMap<>();

    private static @Nullable Thread thread;
    private static long wakesAt;

    /** Something short, which must not wait for a thread that may call {@link #add} or {@link #remove}. */
    public interface Chore {
        /** Returns the nanoseconds until the next time, or {@link #DONE}. */
        long run();
    }

    private Watcher() {}

    /** False if there is no memory for it, or for the thread. */
    public static boolean add(Chore chore, long afterNanos) {
        synchronized (CHORES) {
            try {
                long due = System.nanoTime() + afterNanos;
                if (thread == null) {
                    thread = new Daemon("fenceline-watcher", Watcher::watch).start();
                } else if (due - wakesAt < 0) {
                    LockSupport.unpark(thread);
                }
                CHORES.put(chore, new long[] {due});
                return true;
            } catch (OutOfMemoryError e) {
                return false;
            }
        }
    }

    /** The chore is not running once this returns. */
    public static void remove(Chore chore) {
        synchronized (CHORES) {
            CHORES.remove(chore);
        }
    }

    private static void watch() {
        for (boolean wasIdle = false; ; ) {
            long nanos;
            synchronized (CHORES) {
                if (wasIdle && CHORES.isEmpty()) {
                    thread = null;
                    return;
                }
                try {
                    nanos = doChores();
                } catch (OutOfMemoryError e) {
                    nanos = LINGER_NANOS;
                }
                wasIdle = CHORES.isEmpty();
                wakesAt = System.nanoTime() + nanos;
            }
            // Sleepers depend on it, so an interrupt must neither end it nor make it spin.
            var unused = Thread.interrupted();
            LockSupport.parkNanos(nanos);
        }
    }

    /** Returns the nanoseconds until the next is due. */
    private static long doChores() {
        long now = System.nanoTime();
        long next = LINGER_NANOS;
        for (Iterator<Map.Entry<Chore, long[]>> all = CHORES.entrySet().iterator(); all.hasNext(); ) {
            Map.Entry<Chore, long[]> entry = all.next();
            long[] due = entry.getValue();
            long nanos =
                    due[0] - now > EARLY_NANOS ? due[0] - now : entry.getKey().run();
            if (nanos == DONE) {
                all.remove();
            } else {
                due[0] = now + nanos;
                next = Math.min(next, nanos);
            }
        }
        return next;
    }
}
