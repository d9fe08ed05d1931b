package io.fenceline.bench.soak;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;

/** One queue's life: traffic under interrupts and collections, an ending at a random moment, and the reckoning. */
final class Round {
    private enum Ending {
        SENDERS_CLOSE,
        RECEIVERS_CLOSE,
        ABORT
    }

    private static final int MOST_SEATS = 4;
    private static final int MOST_DISTURBANCES = 200;

    /** Keeps an unbounded queue with a stalled receiver within the heap. */
    private static final int MOST_VALUES_A_SEAT = 1 << 17;

    private static final int HUNG_SECONDS = 60;

    private final Channel channel;
    private final SplittableRandom random;
    private final Ending ending;
    private final Ledger ledger = new Ledger();
    private final List<Seat> seats = new ArrayList<>();
    private volatile boolean isEnding;

    Round(Channel channel, SplittableRandom random) {
        this.channel = channel;
        this.random = random;
        this.ending = channel.canStop() && random.nextBoolean()
                ? (random.nextBoolean() ? Ending.RECEIVERS_CLOSE : Ending.ABORT)
                : Ending.SENDERS_CLOSE;
    }

    /** Returns how many values were received. */
    long run() throws InterruptedException, ExecutionException, TimeoutException {
        for (int i = channel.takesManySenders() ? random.nextInt(MOST_SEATS) : 0; i >= 0; i--) {
            seats.add(new Sending());
        }
        for (int i = channel.takesManyReceivers() ? random.nextInt(MOST_SEATS) : 0; i >= 0; i--) {
            seats.add(new Receiving());
        }
        seats.forEach(Seat::start);
        for (int i = random.nextInt(MOST_DISTURBANCES); i > 0; i--) {
            disturb();
        }
        isEnding = true;
        if (ending == Ending.ABORT) {
            channel.close();
        }
        // No interrupt comes now, so a lost wake-up hangs the round. A failure comes first, since it may cause a hang.
        var all = CompletableFuture.allOf(seats.stream().map(seat -> seat.left).toArray(CompletableFuture<?>[]::new));
        for (Seat seat : seats) {
            var _ = seat.left.exceptionally(all::completeExceptionally);
        }
        all.get(HUNG_SECONDS, TimeUnit.SECONDS);
        // The rest are left to the cleaner.
        if (random.nextInt(8) != 0) {
            channel.close();
        }
        return ledger.settle(ending == Ending.SENDERS_CLOSE);
    }

    private void disturb() {
        LockSupport.parkNanos(random.nextInt(200_000));
        int draw = random.nextInt(1000);
        if (draw == 0) {
            System.gc();
        } else if (draw < 300) {
            seats.get(random.nextInt(seats.size())).interrupt();
        } else {
            channel.inspect();
        }
    }

    private boolean isStopping() {
        return isEnding && ending != Ending.SENDERS_CLOSE;
    }

    private final class Sending extends Seat {
        private Ledger.Stream stream = ledger.newStream();
        private int sent;

        Sending() {
            super(channel.openSender(), channel.takesManySenders(), random.split(), Round.this::isStopping);
        }

        @Override
        Channel.End open() {
            Channel.End fresh = channel.openSender();
            stream = ledger.newStream();
            return fresh;
        }

        /** In the other endings a sender goes on until it is stopped. */
        @Override
        int step(Channel.Move mover, long[] values, Channel.Call call) throws InterruptedException {
            if (isEnding && ending == Ending.SENDERS_CLOSE) {
                return -1;
            }
            if (sent >= (isEnding ? 2 * MOST_VALUES_A_SEAT : MOST_VALUES_A_SEAT)) {
                LockSupport.parkNanos(100_000);
                return isEnding ? -1 : 0;
            }
            for (int i = 0; i < values.length; i++) {
                values[i] = stream.next() + i;
            }
            int count = mover.move(values, call);
            stream.sent += count;
            sent += count;
            return count;
        }
    }

    private final class Receiving extends Seat {
        private final Ledger.Receipts receipts = ledger.newReceipts();

        Receiving() {
            super(channel.openReceiver(), channel.takesManyReceivers(), random.split(), Round.this::isStopping);
        }

        @Override
        Channel.End open() {
            return channel.openReceiver();
        }

        @Override
        int step(Channel.Move mover, long[] values, Channel.Call call) throws InterruptedException {
            if (isEnding && ending == Ending.RECEIVERS_CLOSE) {
                return -1;
            }
            int count = mover.move(values, call);
            Ledger.require(count >= 0 || isEnding, "the stream ended early");
            for (int i = 0; i < count; i++) {
                receipts.add(values[i]);
            }
            return count;
        }
    }
}
