package io.fenceline.bench.soak;

import io.fenceline.bench.probe.Jvm;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/** Runs rounds of every kind in turn, several at once, and watches the memory. */
public final class SoakRun {
    private static final int SAMPLES = 60;
    private static final int SAMPLES_A_LINE = 6;
    private static final long MIB = 1 << 20;

    /** What the JIT and the allocator were seen to add after warm-up, with room to spare. */
    private static final long MOST_RESIDENT_GROWTH = 24 * MIB;

    private static final long MOST_HEAP_GROWTH = 2 * MIB;

    /** In a shorter run the JIT is still growing. */
    private static final int LEAST_SECONDS_TO_JUDGE_MEMORY = 60;

    private final List<Kind> kinds = Kind.all();
    private final AtomicLong started = new AtomicLong();
    private final AtomicLongArray rounds = new AtomicLongArray(kinds.size());
    private final AtomicLongArray values = new AtomicLongArray(kinds.size());
    private final Drift resident = new Drift();
    private final Drift heap = new Drift();
    private final long seed;

    private SoakRun(long seed) {
        this.seed = seed;
    }

    /** Each has two threads or more, and one that disturbs them. */
    static int roundsAtOnce() {
        return Math.clamp(Runtime.getRuntime().availableProcessors(), 2, 64);
    }

    /** Takes the seconds and the seed. */
    public static void main(String[] args) throws IOException, InterruptedException {
        int seconds = Integer.parseInt(args[0]);
        var run = new SoakRun(Long.parseLong(args[1]));
        System.out.printf("Seed %d, %d rounds at once, for %d s.%n", run.seed, roundsAtOnce(), seconds);
        for (int sample = 1; sample <= SAMPLES; sample++) {
            run.runUntil(System.nanoTime() + Duration.ofSeconds(seconds).toNanos() / SAMPLES);
            run.sampleMemory(sample);
        }
        System.exit(run.report(seconds >= LEAST_SECONDS_TO_JUDGE_MEMORY) ? 0 : 1);
    }

    /** Memory is sampled between these stretches, when no queue is in use. */
    private void runUntil(long deadline) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < roundsAtOnce(); i++) {
            threads.add(Thread.ofPlatform().start(() -> {
                do {
                    runRound(started.getAndIncrement());
                } while (System.nanoTime() - deadline < 0);
            }));
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private void runRound(long number) {
        int index = (int) (number % kinds.size());
        var random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        try {
            values.addAndGet(index, new Round(kinds.get(index).factory().apply(random), random).run());
            rounds.incrementAndGet(index);
        } catch (ExecutionException | TimeoutException | InterruptedException | RuntimeException | Error failure) {
            System.out.printf(
                    "FAILED in round %d, %s: %s%n", number, kinds.get(index).name(), failure);
            failure.printStackTrace(System.out);
            if (failure instanceof TimeoutException) {
                List.of(ManagementFactory.getThreadMXBean().dumpAllThreads(false, false))
                        .forEach(System.out::print);
            }
            System.exit(1);
        }
    }

    private void sampleMemory(int sample) throws IOException {
        System.gc();
        long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
        heap.add(used);
        resident.add(Jvm.residentBytes());
        if (sample % SAMPLES_A_LINE == 0) {
            System.out.printf(
                    "%3d%%: %d rounds, resident %s, heap %s%n",
                    100 * sample / SAMPLES, started.get(), mib(Jvm.residentBytes()), mib(used));
        }
    }

    private boolean report(boolean judgeMemory) {
        long total = 0;
        System.out.printf("%n%-32s %8s %14s%n", "Queue", "rounds", "values");
        for (int i = 0; i < kinds.size(); i++) {
            System.out.printf("%-32s %8d %14d%n", kinds.get(i).name(), rounds.get(i), values.get(i));
            total += values.get(i);
        }
        boolean flat = resident.growth() <= MOST_RESIDENT_GROWTH && heap.growth() <= MOST_HEAP_GROWTH;
        System.out.printf("%nEvery value is accounted for: %d in %d rounds.%n", total, started.get());
        System.out.printf(
                "From the middle third to the last, resident memory grew by %s to %s, and the heap by %s to %s: %s.%n",
                mib(resident.growth()),
                mib(resident.last()),
                mib(heap.growth()),
                mib(heap.last()),
                !judgeMemory ? "too short a run to judge" : flat ? "flat" : "FAILED, not flat");
        return flat || !judgeMemory;
    }

    private static String mib(long bytes) {
        return String.format(Locale.ROOT, "%.1f MiB", bytes / (double) MIB);
    }
}
