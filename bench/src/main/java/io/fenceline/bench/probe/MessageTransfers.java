package io.fenceline.bench.probe;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import io.fenceline.Engine;
import io.fenceline.message.MessageHandler;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.stream.Stream;
import org.agrona.BufferUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/**
 * Moves each number four times over in a 32-byte message, written and read in place outside the heap. The load is the
 * most messages that the receiver takes in a call. Both sides check the bounds of each access, and neither its alignment.
 */
final class MessageTransfers {
    static final int MESSAGE_BYTES = 32;
    static final int AGRONA_TYPE = 1;

    private MessageTransfers() {}

    /** Agrona needs a power of two. */
    static int ringBytes(int capacity) {
        return Integer.highestOneBit(2 * Math.max(capacity, 16) - 1) * MESSAGE_BYTES;
    }

    static UnsafeBuffer agronaRing(int capacity) {
        return new UnsafeBuffer(
                BufferUtil.allocateDirectAligned(ringBytes(capacity) + RingBufferDescriptor.TRAILER_LENGTH, 128));
    }

    static void write(MemorySegment ring, long at, long number) {
        ring.set(JAVA_LONG_UNALIGNED, at, number);
        ring.set(JAVA_LONG_UNALIGNED, at + 8, number);
        ring.set(JAVA_LONG_UNALIGNED, at + 16, number);
        ring.set(JAVA_LONG_UNALIGNED, at + 24, number);
    }

    static void write(MutableDirectBuffer ring, int at, long number) {
        ring.putLong(at, number);
        ring.putLong(at + 8, number);
        ring.putLong(at + 16, number);
        ring.putLong(at + 24, number);
    }

    /** The receiver's handler. Made by that thread, so it lies in that thread's own memory. */
    static final class Checker implements MessageHandler, org.agrona.concurrent.MessageHandler {
        long next;

        Checker(long first) {
            next = first;
        }

        @Override
        public void onMessage(MemorySegment ring, long at, int length) {
            check(
                    ring.get(JAVA_LONG_UNALIGNED, at),
                    ring.get(JAVA_LONG_UNALIGNED, at + 8),
                    ring.get(JAVA_LONG_UNALIGNED, at + 16),
                    ring.get(JAVA_LONG_UNALIGNED, at + 24));
        }

        @Override
        public void onMessage(int type, MutableDirectBuffer ring, int at, int length) {
            check(ring.getLong(at), ring.getLong(at + 8), ring.getLong(at + 16), ring.getLong(at + 24));
        }

        void check(long a, long b, long c, long d) {
            Transfer.check(a == next && b == a && c == a && d == a);
            next = a + 1;
        }
    }

    static final class OfFenceline extends Transfer {
        private final MessageQueue queue;
        private final MessageSender out;
        private final MemorySegment ring;
        private final MessageReceiver in;
        private final int batch;

        /** With more than one lane the queue has version 2. The other lanes have had senders, which have closed. */
        OfFenceline(Engine engine, int capacity, int batch, int lanes) {
            this.queue = MessageQueue.builder().engine(engine).senders(lanes).inMemory(ringBytes(capacity));
            List<MessageSender> senders =
                    Stream.generate(queue::sender).limit(lanes).toList();
            senders.subList(0, lanes - 1).forEach(MessageSender::close);
            this.out = senders.getLast();
            this.ring = out.ring();
            this.in = queue.receiver();
            this.batch = batch;
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; ) {
                long at = out.tryClaimOffset(MESSAGE_BYTES);
                if (at < 0) {
                    retry();
                    continue;
                }
                write(ring, at, next++);
                out.commit();
            }
        }

        @Override
        void receive(long first, long end) {
            for (var checker = new Checker(first); checker.next < end; ) {
                if (in.poll(checker, (int) Math.min(batch, end - checker.next)) == 0) {
                    retry();
                }
            }
        }

        @Override
        void close() {
            queue.close();
        }
    }

    static final class OfAgrona extends Transfer {
        private final UnsafeBuffer buffer;
        private final OneToOneRingBuffer ring;
        private final int batch;

        OfAgrona(int capacity, int batch) {
            this.buffer = agronaRing(capacity);
            this.ring = new OneToOneRingBuffer(buffer);
            this.batch = batch;
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; ) {
                int at = ring.tryClaim(AGRONA_TYPE, MESSAGE_BYTES);
                if (at < 0) {
                    retry();
                    continue;
                }
                write(buffer, at, next++);
                ring.commit(at);
            }
        }

        @Override
        void receive(long first, long end) {
            for (var checker = new Checker(first); checker.next < end; ) {
                if (ring.read(checker, (int) Math.min(batch, end - checker.next)) == 0) {
                    retry();
                }
            }
        }
    }
}
