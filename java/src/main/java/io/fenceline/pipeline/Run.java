package io.fenceline.pipeline;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.cpu.Affinity;
import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.run.StrayPins;
import io.fenceline.internal.wait.Blocking;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A started pipeline's threads, from their start to their end. */
final class Run<A> {
    private static final long EXIT_CHECK_MILLIS = 200;

    final Inlet<A> inlet;
    private final Halt halt = new Halt();
    private final List<Station<A>> stations;
    private final List<Thread> threads = new ArrayList<>();
    private final Placement placement;

    /** No stage runs before every thread is pinned, so that a start that fails has had no effect. */
    private final CountDownLatch pinned;

    private final AtomicInteger running;
    private volatile @Nullable RuntimeException refusal;
    private volatile boolean closed;

    /** Null if no stage is pinned. Set before the threads start. */
    private @Nullable StrayPins strays;

    private Run(Plan<A> plan, Cargo<A> cargo, Placement placement) {
        // A thread that spins or yields on a shared CPU holds up the one that it waits for. One that puts needs a CPU
        // too.
        var wiring = new Wiring<>(
                plan, cargo, placement.spareCpus() < (plan.hasSource() ? 0 : 1) ? Wait.PARK : plan.wait, halt);
        this.inlet = wiring.inlet;
        this.stations = wiring.stations;
        this.placement = placement;
        this.pinned = new CountDownLatch(stations.size());
        this.running = new AtomicInteger(stations.size());
        for (int i = 0; i < stations.size(); i++) {
            Station<A> station = stations.get(i);
            OptionalInt cpu = placement.cpus().get(i);
            Thread thread = Affinity.threadFactory().newThread(() -> serve(station, cpu));
            thread.setName(station.name);
            threads.add(thread);
            halt.watch(thread);
        }
    }

    static <A> Run<A> start(Plan<A> plan, Cargo<A> cargo, Engine engine) {
        plan.requireComplete();
        List<OptionalInt> given = new ArrayList<>();
        Wiring.threads(
                plan.stages,
                (stage, worker) ->
                        given.add(stage.cpus.isEmpty() ? OptionalInt.empty() : OptionalInt.of(stage.cpus.get(worker))));
        Placement placement = Placement.book(given, whyNotAutomatic(plan, engine));
        Run<A> run;
        try {
            run = new Run<>(plan, cargo, placement);
        } catch (RuntimeException | Error e) {
            placement.release();
            throw e;
        }
        run.startThreads();
        if (plan.placesItself) {
            placement.whyUnpinned().ifPresent(run::logUnpinned);
        }
        return run;
    }

    private static Optional<String> whyNotAutomatic(Plan<?> plan, Engine engine) {
        if (!plan.placesItself) {
            return Optional.of("unpinned() was asked for");
        }
        return engine == Engine.JAVA && !NativeAffinity.isLoaded()
                ? Optional.of("the engine is JAVA, which does not load the native library; onCpus would, and pins")
                : Optional.empty();
    }

    private void logUnpinned(String why) {
        System.getLogger("io.fenceline")
                .log(
                        System.Logger.Level.INFO,
                        "The pipeline that ends in \"" + stations.getLast().stage + "\" runs unpinned: " + why);
    }

    private void startThreads() {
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
            abort();
            for (int unstarted = started; unstarted < threads.size(); unstarted++) {
                pinned.countDown();
                retire();
            }
            close();
            throw e;
        }
    }

    private void serve(Station<A> station, OptionalInt cpu) {
        try {
            pin(cpu);
            pinned.await();
            halt.check();
            station.run();
            station.outlet.end();
        } catch (Throwable failure) {
            halt.halt(station.stage, failure);
        } finally {
            if (cpu.isPresent()) {
                StrayPins.release();
            }
            retire();
        }
    }

    /** For good: the pin ends with the thread. */
    private void pin(OptionalInt cpu) {
        try {
            cpu.ifPresent(Affinity::pin);
        } catch (RuntimeException e) {
            refusal = e;
            abort();
        } finally {
            pinned.countDown();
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

    void abort() {
        halt.halt("", null);
    }

    void close() {
        if (threads.contains(Thread.currentThread())) {
            throw new IllegalStateException("A stage cannot close its own pipeline, because close() waits for the"
                    + " stage to end; it can call abort()");
        }
        if (closed) {
            return;
        }
        if (!hasSource()) {
            inlet.shut();
            inlet.outlet.end();
        }
        threads.forEach(this::join);
        // The lanes are drained by one thread at a time, as they must be.
        synchronized (this) {
            stations.forEach(Station::free);
        }
        closed = true;
        halt.checkFailure();
    }

    /** A stage that exits the JVM waits for the shutdown hooks, so a hook must not wait for it. */
    private void join(Thread thread) {
        while (thread.isAlive()) {
            Blocking.uninterruptibly(() -> thread.join(EXIT_CHECK_MILLIS));
            if (thread.isAlive() && isShuttingDown()) {
                for (Thread stage : threads) {
                    if (isExiting(stage)) {
                        abort();
                        throw new IllegalStateException("The stage \"" + stage.getName()
                                + "\" has called System.exit and will never end, so the pipeline has been aborted");
                    }
                }
            }
        }
    }

    private static boolean isShuttingDown() {
        try {
            Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
            return false;
        } catch (IllegalStateException inProgress) {
            return true;
        }
    }

    private static boolean isExiting(Thread thread) {
        return Stream.of(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(Runtime.class.getName())
                        && frame.getMethodName().equals("exit"));
    }

    static IllegalStateException takesNoPuts() {
        return new IllegalStateException("This pipeline takes its values from its source");
    }

    boolean hasSource() {
        return stations.getFirst() instanceof SourceStation;
    }

    Optional<String> whyUnpinned() {
        return placement.whyUnpinned();
    }

    List<StageSnapshot> snapshot() {
        return IntStream.range(0, stations.size())
                .mapToObj(i -> {
                    Station<A> station = stations.get(i);
                    return new StageSnapshot(station.name, placement.cpus().get(i), station.count(), station.depth());
                })
                .toList();
    }
}
