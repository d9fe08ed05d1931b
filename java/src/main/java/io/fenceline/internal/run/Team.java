package io.fenceline.internal.run;

import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.run.cpu.Pinning;
import io.fenceline.internal.run.cpu.StrayPins;
import io.fenceline.internal.wait.Blocking;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Named, placed threads that start together and stop together. Ending them allocates nothing that it cannot do without. */
public final class Team {
    private static final long EXIT_CHECK_MILLIS = 200;

    private final List<? extends Task> tasks;
    private final Placement placement;
    private final StopSignal stop;
    private final List<Thread> threads = new ArrayList<>();
    private final List<Blocking> joins = new ArrayList<>();

    /** No task runs before every thread is pinned, so that a start that fails has had no effect. */
    private final CountDownLatch pinned;

    private final AtomicInteger running;
    private volatile @Nullable RuntimeException refusal;

    /** Null if no thread is pinned. Set before the threads start. */
    private @Nullable StrayPins strays;

    /** The placement has a CPU, or none, for each task. The team releases it when the last thread ends. */
    public Team(List<? extends Task> tasks, Placement placement, StopSignal stop) {
        this.tasks = tasks;
        this.placement = placement;
        this.stop = stop;
        this.pinned = new CountDownLatch(tasks.size());
        this.running = new AtomicInteger(tasks.size());
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            OptionalInt cpu = placement.cpus().get(i);
            Thread thread = Pinning.newThread(() -> serve(task, cpu));
            thread.setName(task.name);
            threads.add(thread);
            joins.add(() -> thread.join(EXIT_CHECK_MILLIS));
            stop.watch(thread);
        }
    }

    /** If the threads cannot start, it stops the team and closes its owner. One that places itself logs why it could not. */
    public void start(boolean placesItself, Runnable closeOwner) {
        int started = 0;
        try {
            int[] cpus =
                    placement.cpus().stream().flatMapToInt(OptionalInt::stream).toArray();
            strays = cpus.length == 0 ? null : StrayPins.watch(cpus);
            for (; started < threads.size(); started++) {
                threads.get(started).start();
            }
            Blocking.uninterruptibly(pinned::await);
            RuntimeException refused = refusal;
            if (refused != null) {
                throw refused;
            }
        } catch (RuntimeException | Error e) {
            stop.abort();
            for (int unstarted = started; unstarted < threads.size(); unstarted++) {
                pinned.countDown();
                retire();
            }
            closeOwner.run();
            throw e;
        }
        if (placesItself) {
            logIfUnpinned();
        }
    }

    private void serve(Task task, OptionalInt cpu) {
        ThreadPin pin = null;
        try {
            try {
                pin = pin(cpu);
                task.prepare();
            } finally {
                pinned.countDown();
            }
            pinned.await();
            stop.check();
            task.run();
        } catch (Throwable failure) {
            stop.fail(task.stage, failure);
        } finally {
            if (pin != null) {
                pin.close();
            }
            retire();
        }
    }

    private @Nullable ThreadPin pin(OptionalInt cpu) {
        try {
            return cpu.isPresent() ? Pinning.pin(cpu.getAsInt()) : null;
        } catch (RuntimeException e) {
            refusal = e;
            stop.abort();
            return null;
        }
    }

    private void retire() {
        if (running.decrementAndGet() == 0) {
            placement.release();
            if (strays != null) {
                strays.finish();
            }
        }
    }

    /** Comes before all else in a close. */
    public void requireOutsider() {
        if (stop.isMember(Thread.currentThread())) {
            throw new IllegalStateException("A " + stop.member + " cannot close its own " + stop.whole
                    + ", because close() waits for the " + stop.member + " to end; it can call abort()");
        }
    }

    /** Waits until every thread has ended. */
    public void join() {
        for (int i = 0; i < threads.size(); i++) {
            while (threads.get(i).isAlive()) {
                Blocking.uninterruptibly(joins.get(i));
                if (threads.get(i).isAlive() && isShuttingDown()) {
                    requireNoExit();
                }
            }
        }
    }

    /** A thread that exits the JVM waits for the shutdown hooks, so a hook must not wait for it. */
    private void requireNoExit() {
        for (Thread thread : threads) {
            if (isExiting(thread)) {
                stop.abort();
                throw new IllegalStateException("The " + stop.member + " \"" + thread.getName()
                        + "\" has called System.exit and will never end, so the " + stop.whole + " has been aborted");
            }
        }
    }

    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException inProgress) {
            return true;
        } catch (OutOfMemoryError cannotTell) {
            return false;
        }
    }

    private static boolean isExiting(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }

    public Optional<String> whyUnpinned() {
        return placement.whyUnpinned();
    }

    private void logIfUnpinned() {
        whyUnpinned()
                .ifPresent(why -> System.getLogger("io.fenceline")
                        .log(
                                System.Logger.Level.INFO,
                                "The " + stop.whole + " that ends in \"" + tasks.getLast().stage + "\" runs unpinned: "
                                        + why));
    }

    /** The type is that of the API's snapshots. */
    public <S> List<S> snapshot(Class<S> type) {
        List<S> all = new ArrayList<>();
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            all.add(type.cast(Reports.snapshot(task, placement.cpus().get(i))));
        }
        return List.copyOf(all);
    }
}
