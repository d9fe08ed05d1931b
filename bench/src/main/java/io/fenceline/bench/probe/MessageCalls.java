package io.fenceline.bench.probe;

import static io.fenceline.bench.probe.MessageTransfers.MESSAGE_BYTES;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.AtomicBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;

/**
 * {@link Calls} over the messages of {@link MessageTransfers}, for several senders and one receiver. Agrona's one ring is at
 * least as large as all our lanes together.
 */
final class MessageCalls {
    private static final int BATCH = 256;

    private MessageCalls() {}

    static Calls ofFenceline(Job job) {
        MessageQueue queue = MessageQueue.builder()
                .engine(job.engine())
                .senders(job.threads() - 1)
                .inMemory(MessageTransfers.ringBytes(job.capacity()));
        return new Calls(
                () -> sending(queue.sender()),
                () -> {
                    MessageReceiver in = queue.receiver();
                    return new Batches(batch -> in.poll(batch, BATCH));
                },
                -1,
                queue::close);
    }

    static Calls ofAgrona(Job job) {
        var ring = new ManyToOneRingBuffer(MessageTransfers.agronaRing(job.capacity() * (job.threads() - 1)));
        return new Calls(() -> sending(ring), () -> new Batches(batch -> ring.read(batch, BATCH)), -1, () -> {});
    }

    private static Calls.Send sending(MessageSender out) {
        MemorySegment ring = out.ring();
        return number -> {
            long at;
            while ((at = out.tryClaimOffset(MESSAGE_BYTES)) < 0) {
                Transfer.retry();
            }
            MessageTransfers.write(ring, at, number);
            out.commit();
        };
    }

    private static Calls.Send sending(ManyToOneRingBuffer ring) {
        AtomicBuffer buffer = ring.buffer();
        return number -> {
            int at;
            while ((at = ring.tryClaim(MessageTransfers.AGRONA_TYPE, MESSAGE_BYTES)) < 0) {
                Transfer.retry();
            }
            MessageTransfers.write(buffer, at, number);
            ring.commit(at);
        };
    }

    /** Takes a batch in each call, and hands its numbers out singly. Lanes have no order, so the end waits for the rest. */
    private static final class Batches implements Calls.Receive, MessageHandler, org.agrona.concurrent.MessageHandler {
        private final long[] numbers = new long[BATCH];
        private final Consumer<Batches> poll;
        private int next;
        private int end;
        private boolean ended;

        Batches(Consumer<Batches> poll) {
            this.poll = poll;
        }

        @Override
        public long receive() {
            // Agrona can give nothing once at its wrap, so it takes two empty calls after the end to be sure.
            for (int emptyAfterTheEnd = 0; next == end; ) {
                emptyAfterTheEnd += ended ? 1 : 0;
                next = 0;
                end = 0;
                poll.accept(this);
                if (end == 0 && emptyAfterTheEnd == 2) {
                    return Calls.END;
                } else if (end == 0) {
                    Transfer.retry();
                }
            }
            return numbers[next++];
        }

        @Override
        public void onMessage(MemorySegment ring, long at, int length) {
            add(
                    ring.get(JAVA_LONG_UNALIGNED, at),
                    ring.get(JAVA_LONG_UNALIGNED, at + 8),
                    ring.get(JAVA_LONG_UNALIGNED, at + 16),
                    ring.get(JAVA_LONG_UNALIGNED, at + 24));
        }

        @Override
        public void onMessage(int type, MutableDirectBuffer ring, int at, int length) {
            add(ring.getLong(at), ring.getLong(at + 8), ring.getLong(at + 16), ring.getLong(at + 24));
        }

        private void add(long a, long b, long c, long d) {
            Transfer.check(b == a && c == a && d == a);
            if (a == Calls.END) {
                ended = true;
            } else {
                numbers[end++] = a;
            }
        }
    }
}
