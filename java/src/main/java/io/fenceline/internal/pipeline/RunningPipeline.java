package io.fenceline.internal.pipeline;

import io.fenceline.Engine;
import io.fenceline.Wait;
import io.fenceline.cpu.Affinity;
import io.fenceline.internal.binding.NativeAffinity;
import io.fenceline.internal.pipeline.edge.ValueType;
import io.fenceline.internal.pipeline.input.PipelineInput;
import io.fenceline.internal.pipeline.plan.Plan;
import io.fenceline.internal.pipeline.worker.SourceThread;
import io.fenceline.internal.pipeline.worker.StageThread;
import io.fenceline.internal.run.Placement;
import io.fenceline.internal.run.Snapshots;
import io.fenceline.internal.run.StopSignal;
import io.fenceline.internal.run.cpu.StrayPins;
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
public final class RunningPipeline<A> {
    private static final long EXIT_CHECK_MILLIS = 200;

    public final PipelineInput<A> input;
    private final StopSignal stop;
    private final List<StageThread<A>> stageThreads;
    private final List<Thread> threads = new ArrayList<>();
    private final Placement placement;

    /** No stage runs before every thread is pinned, so that a start that fails has had no effect. */
    private final CountDownLatch pinned;

    private final AtomicInteger running;
    private volatile @Nullable RuntimeException refusal;
    private volatile boolean closed;

    /** Null if no stage is pinned. Set before the threads start. */
    private @Nullable StrayPins strays;

    private RunningPipeline(Plan<A> plan, ValueType<A> type, Placement placement, StopSignal stop) {
        this.stop = stop;
        // A thread that spins or yields on a shared CPU holds up the one that it waits for. One that puts needs a CPU
        // too.
        var wiring = new Wiring<>(
                plan, type, placement.spareCpus() < (plan.hasSource() ? 0 : 1) ? Wait.PARK : plan.wait, stop);
        this.input = wiring.input;
        this.stageThreads = wiring.stageThreads;
        this.placement = placement;
        this.pinned = new CountDownLatch(stageThreads.size());
        this.running = new AtomicInteger(stageThreads.size());
        for (int i = 0; i < stageThreads.size(); i++) {
            StageThread<A> station = stageThreads.get(i);
            OptionalInt cpu = placement.cpus().get(i);
            Thread thread = Affinity.threadFactory().newThread(() -> serve(station, cpu));
            thread.setName(station.name);
            threads.add(thread);
            stop.watch(thread);
        }
    }

    public static <A> RunningPipeline<A> start(Plan<A> plan, ValueType<A> type, Engine engine, StopSignal stop) {
        plan.requireComplete();
        List<OptionalInt> given = new ArrayList<>();
        Wiring.threads(
                plan.stages,
                (stage, worker) ->
                        given.add(stage.cpus.isEmpty() ? OptionalInt.empty() : OptionalInt.of(stage.cpus.get(worker))));
        Placement placement = Placement.book(given, whyNotAutomatic(plan, engine));
        RunningPipeline<A> run;
        try {
            run = new RunningPipeline<>(plan, type, placement, stop);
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
                        "The pipeline that ends in \"" + stageThreads.getLast().stage + "\" runs unpinned: " + why);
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

    private void serve(StageThread<A> station, OptionalInt cpu) {
        try {
            pin(cpu);
            pinned.await();
            stop.check();
            station.run();
            station.out.end();
        } catch (Throwable failure) {
            stop.stop(station.stage, failure);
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

    public void abort() {
        stop.stop("", null);
    }

    public void close() {
        if (threads.contains(Thread.currentThread())) {
            throw new IllegalStateException("A stage cannot close its own pipeline, because close() waits for the"
                    + " stage to end; it can call abort()");
        }
        if (closed) {
            return;
        }
        if (!hasSource()) {
            input.shut();
            input.out.end();
        }
        threads.forEach(this::join);
        // The edges are drained by one thread at a time, as they must be.
        synchronized (this) {
            stageThreads.forEach(StageThread::free);
        }
        closed = true;
        stop.checkFailure();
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

    public static IllegalStateException takesNoPuts() {
        return new IllegalStateException("This pipeline takes its values from its source");
    }

    public boolean hasSource() {
        return stageThreads.getFirst() instanceof SourceThread;
    }

    public Optional<String> whyUnpinned() {
        return placement.whyUnpinned();
    }

    public <S> List<S> snapshot(Snapshots<S> snapshots) {
        return IntStream.range(0, stageThreads.size())
                .mapToObj(i -> {
                    StageThread<A> station = stageThreads.get(i);
                    return snapshots.of(station.name, placement.cpus().get(i), station.count(), station.depth());
                })
                .toList();
    }
}
