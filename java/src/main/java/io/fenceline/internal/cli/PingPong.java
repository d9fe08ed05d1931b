package io.fenceline.internal.cli;

import io.fenceline.internal.base.PublishedCounter;
import io.fenceline.internal.binding.ThreadPin;
import io.fenceline.internal.run.cpu.Pinning;
import io.fenceline.internal.wait.Blocking;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Times a number's way from one pinned thread to another and back. Each thread writes one counter and spins on the other's.
 * The trips are timed in batches and the median batch counts, so the few in which a thread lost its CPU do not.
 */
final class PingPong {
    /** Makes reading the clock a small part of a batch, and lets many batches fit into one time slice. */
    private static final int BATCH_TRIPS = 200;

    /** A median of fewer would be chance. */
    private static final int LEAST_BATCHES = 15;

    /** More would not change the median. */
    private static final int MOST_BATCHES = 1 << 14;

    /** More than an answer takes, so a waiting thread reads the clock only when the other is not running. */
    private static final int SPINS_PER_CHECK = 1 << 12;

    private final PublishedCounter ping = new PublishedCounter();
    private final PublishedCounter pong = new PublishedCounter();
    private final long[] batchNanos = new long[MOST_BATCHES];
    private final long deadline;

    /** Vouches for that many of {@link #batchNanos}, even if the timing thread is left behind. */
    private final PublishedCounter batches = new PublishedCounter();

    private volatile boolean over;
    private volatile @Nullable RuntimeException refusal;

    private PingPong(long deadline) {
        this.deadline = deadline;
    }

    /** The {@link Survey.Meter} of real CPUs. */
    static OptionalLong measure(CpuPair pair, long wantedNanos, long limitNanos) {
        var game = new PingPong(System.nanoTime() + limitNanos);
        Thread echo = game.start(pair.second(), game::echo);
        Thread timer = game.start(pair.first(), () -> game.time(wantedNanos));
        game.join(timer);
        game.join(echo);
        RuntimeException refused = game.refusal;
        if (refused != null) {
            throw refused;
        }
        long[] timed = Arrays.copyOf(game.batchNanos, (int) game.batches.get());
        Arrays.sort(timed);
        return timed.length < LEAST_BATCHES
                ? OptionalLong.empty()
                : OptionalLong.of(Math.ceilDiv(timed[timed.length / 2], BATCH_TRIPS));
    }

    private Thread start(int cpu, Runnable part) {
        Thread thread = Pinning.newThread(() -> {
            try {
                ThreadPin pin = Pinning.pin(cpu);
                part.run();
                pin.close();
            } catch (RuntimeException e) {
                refusal = e;
            } finally {
                over = true;
            }
        });
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** A thread that a real-time task keeps off its CPU is left behind. It ends as soon as it runs. */
    private void join(Thread thread) {
        Blocking.uninterruptibly(() -> TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime()));
    }

    private void echo() {
        while (echoBatch()) {}
    }

    /** A batch is a method of its own so that the JIT compiles it once for all pairs. */
    private boolean echoBatch() {
        for (int trip = 0; trip < BATCH_TRIPS; trip++) {
            if (!await(ping, pong.own() + 1)) {
                return false;
            }
            pong.add(1);
        }
        return true;
    }

    private void time(long wantedNanos) {
        // The first batch waits for the other thread to start.
        if (!sendBatch()) {
            return;
        }
        long start = System.nanoTime();
        long last = start;
        while (batches.own() < MOST_BATCHES
                && (batches.own() < LEAST_BATCHES || last - start < wantedNanos)
                && last - deadline < 0
                && sendBatch()) {
            long now = System.nanoTime();
            batchNanos[(int) batches.own()] = now - last;
            batches.add(1);
            last = now;
        }
    }

    private boolean sendBatch() {
        for (int trip = 0; trip < BATCH_TRIPS; trip++) {
            if (!await(pong, ping.add(1))) {
                return false;
            }
        }
        return true;
    }

    private boolean await(PublishedCounter counter, long number) {
        for (int spins = 1; counter.get() != number; spins++) {
            if (spins % SPINS_PER_CHECK == 0 && (over || System.nanoTime() - deadline > 0)) {
                return false;
            }
            Thread.onSpinWait();
        }
        return true;
    }
}
