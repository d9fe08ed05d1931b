package io.fenceline.bench.soak;

import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;

/** A queue of longs. */
record LongChannel(LongQueue queue, long maxBytes, boolean takesManySenders, boolean takesManyReceivers)
        implements Channel {
    @Override
    public End openSender() {
        LongSender sender = queue.sender();
        return new End(sender::detach, sender::close, (values, call) -> switch (call) {
            case AT_ONCE -> sender.offer(values[0]) ? 1 : 0;
            case TIMED -> sender.offer(values[0], TIMEOUT_MICROS, MICROSECONDS) ? 1 : 0;
            case BATCH -> sender.offer(values, 0, values.length);
            case BLOCKING -> {
                sender.put(values[0]);
                yield 1;
            }
        });
    }

    @Override
    public End openReceiver() {
        LongReceiver receiver = queue.receiver();
        return new End(receiver::detach, receiver::close, (into, call) -> {
            if (call == Call.BATCH) {
                return receiver.take(into, 0, into.length);
            }
            into[0] = switch (call) {
                case AT_ONCE -> receiver.poll();
                case TIMED -> receiver.poll(TIMEOUT_MICROS, MICROSECONDS);
                default -> receiver.take();
            };
            return into[0] != LongQueue.EMPTY ? 1 : call == Call.BLOCKING || receiver.isFinished() ? -1 : 0;
        });
    }

    @Override
    public boolean canStop() {
        return true;
    }

    @Override
    public void inspect() {
        long size = queue.size();
        Ledger.require(size >= 0 && size <= queue.capacity().orElse(size), "the size is out of range");
        Ledger.require(queue.footprint() <= maxBytes, "the footprint is over maxBytes");
    }

    @Override
    public void close() {
        queue.close();
    }
}
