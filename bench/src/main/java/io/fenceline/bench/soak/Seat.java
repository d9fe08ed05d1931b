package io.fenceline.bench.soak;

import io.fenceline.QueueClosedException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The place of one sender or receiver in a round. One short-lived thread after another, platform or virtual, takes it.
 * Each passes the endpoint on, or where the queue takes many, may close it and open another.
 */
abstract class Seat {
    private static final int MOST_CALLS = 1 << 14;
    private static final int MOST_BATCH = 200;
    private static final List<Channel.Call> CALLS = List.of(Channel.Call.values());

    final CompletableFuture<Boolean> left = new CompletableFuture<>();

    private final SplittableRandom random;
    private final boolean reopens;
    private final BooleanSupplier stopExpected;
    private volatile @Nullable Thread thread;
    private Channel.End end;

    Seat(Channel.End end, boolean reopens, SplittableRandom random, BooleanSupplier stopExpected) {
        this.end = end;
        this.reopens = reopens;
        this.random = random;
        this.stopExpected = stopExpected;
    }

    abstract Channel.End open();

    /** Makes one call, and returns how many values moved, or -1 when it is time to leave. */
    abstract int step(Channel.Move mover, long[] values, Channel.Call call) throws InterruptedException;

    final void start() {
        Thread.Builder builder = random.nextInt(4) == 0
                ? Thread.ofVirtual()
                : Thread.ofPlatform().daemon();
        Thread next = builder.uncaughtExceptionHandler((_, failure) -> left.completeExceptionally(failure))
                .unstarted(this::sit);
        thread = next;
        next.start();
    }

    final void interrupt() {
        Thread sitting = thread;
        if (sitting != null) {
            sitting.interrupt();
        }
    }

    private void sit() {
        try {
            if (work()) {
                handOver();
                start();
                return;
            }
        } catch (QueueClosedException e) {
            if (!stopExpected.getAsBoolean()) {
                throw e;
            }
        }
        end.close().run();
        left.complete(true);
    }

    /** Returns whether there is more to do. */
    @SuppressWarnings("ThreadPriorityCheck") // The other side may have no core.
    private boolean work() {
        Channel.Call call = CALLS.get(random.nextInt(CALLS.size()));
        long[] values = new long[call == Channel.Call.BATCH ? random.nextInt(1, MOST_BATCH) : 1];
        for (int calls = random.nextInt(1 + (MOST_CALLS >> random.nextInt(12))); calls > 0; calls--) {
            try {
                int moved = step(end.mover(), values, call);
                if (moved < 0) {
                    return false;
                }
                if (moved == 0) {
                    Thread.yield();
                }
            } catch (InterruptedException movedNothing) {
                return true;
            }
        }
        return true;
    }

    private void handOver() {
        end.detach().run();
        if (reopens && random.nextBoolean()) {
            try {
                Channel.End old = end;
                end = open();
                old.close().run();
            } catch (IllegalStateException e) {
                if (!String.valueOf(e.getMessage()).contains("maxBytes")) {
                    throw e;
                }
            }
        }
    }
}
