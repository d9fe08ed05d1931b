package io.fenceline.bench.soak;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;
import static java.util.concurrent.TimeUnit.MICROSECONDS;

import io.fenceline.QueueClosedException;
import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** A queue of messages. Each is its number, repeated as often as the number says. */
record MessageChannel(MessageQueue queue) implements Channel {
    private static final int MOST_WORDS = 11;

    private static MemorySegment messageOf(long value) {
        long[] words = new long[1 + (int) (value % MOST_WORDS)];
        Arrays.fill(words, value);
        return MemorySegment.ofArray(words);
    }

    @Override
    public End openSender() {
        MessageSender sender = queue.sender();
        return new End(sender::detach, sender::close, (values, call) -> {
            MemorySegment message = messageOf(values[0]);
            return switch (call) {
                case AT_ONCE -> sender.offer(message) ? 1 : 0;
                case TIMED -> sender.offer(message, TIMEOUT_MICROS, MICROSECONDS) ? 1 : 0;
                case BLOCKING, BATCH -> {
                    sender.put(message);
                    yield 1;
                }
            };
        });
    }

    @Override
    public End openReceiver() {
        MessageReceiver receiver = queue.receiver();
        return new End(receiver::detach, receiver::close, (into, call) -> {
            int[] count = {0};
            MessageHandler handler = (ring, offset, length) -> {
                long value = ring.get(JAVA_LONG_UNALIGNED, offset);
                Ledger.require(ring.asSlice(offset, length).mismatch(messageOf(value)) < 0, "a message was torn");
                into[count[0]++] = value;
            };
            try {
                return switch (call) {
                    case AT_ONCE -> receiver.poll(handler, 1);
                    case TIMED -> receiver.poll(handler, 1, TIMEOUT_MICROS, MICROSECONDS);
                    case BLOCKING -> receiver.take(handler, 1);
                    case BATCH -> receiver.take(handler, into.length);
                };
            } catch (QueueClosedException e) {
                // What the handler has seen has been received. The next call throws again.
                if (count[0] == 0) {
                    throw e;
                }
                return count[0];
            }
        });
    }

    @Override
    public boolean takesManySenders() {
        return false;
    }

    @Override
    public boolean takesManyReceivers() {
        return false;
    }

    @Override
    public boolean canStop() {
        return true;
    }

    @Override
    public void inspect() {
        Ledger.require(!queue.hasSenderDied() && !queue.hasReceiverDied(), "a live end was taken for dead");
    }

    @Override
    public void close() {
        queue.close();
    }
}
