package io.fenceline.bench.probe;

import static io.fenceline.bench.probe.MessageTransfers.MESSAGE_BYTES;

import io.fenceline.message.MessageObserver;
import io.fenceline.message.MessageQueue;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.concurrent.atomic.AtomicLongArray;
import org.agrona.BufferUtil;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.broadcast.BroadcastBufferDescriptor;
import org.agrona.concurrent.broadcast.BroadcastReceiver;
import org.agrona.concurrent.broadcast.BroadcastTransmitter;
import org.agrona.concurrent.broadcast.CopyBroadcastReceiver;

/**
 * The messages of {@link MessageTransfers}, to a reader that copies them and does not hold the sender back. The sender here
 * keeps within half a ring of the reader by itself, so that nothing is lost and the time is that of messages delivered.
 */
abstract class Broadcasts extends Transfer {
    /** In the middle of its array, so that it has its cache lines to itself. */
    private static final int READ = 16;

    private final AtomicLongArray progress = new AtomicLongArray(2 * READ);
    private final long lead;

    Broadcasts(int ringBytes) {
        this.lead = ringBytes / 2 / (MESSAGE_BYTES + 8);
    }

    abstract void sendRun(long first, long end);

    abstract void receiveRun(long first, long end);

    @Override
    final void send(long first, long end) {
        for (long next = first; next < end; ) {
            long allowed = Math.min(progress.getAcquire(READ) + lead, end);
            if (next >= allowed) {
                retry();
            } else {
                sendRun(next, allowed);
                next = allowed;
            }
        }
    }

    @Override
    final void receive(long first, long end) {
        for (long next = first; next < end; ) {
            progress.setRelease(READ, next);
            long stop = Math.min(next + lead / 8, end);
            receiveRun(next, stop);
            next = stop;
        }
        progress.setRelease(READ, end);
    }

    static final class OfFenceline extends Broadcasts {
        private static final VarHandle LONGS =
                MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());

        private final MessageQueue queue;
        private final MessageSender out;
        private final MemorySegment ring;
        private final MessageObserver in;

        OfFenceline(Job job) {
            super(MessageTransfers.ringBytes(job.capacity()));
            this.queue = MessageQueue.builder()
                    .engine(job.engine())
                    .receivers(0)
                    .observable()
                    .inMemory(MessageTransfers.ringBytes(job.capacity()));
            this.out = queue.sender();
            this.ring = out.ring();
            this.in = queue.observer();
        }

        @Override
        void sendRun(long first, long end) {
            for (long next = first; next < end; next++) {
                MessageTransfers.write(ring, out.tryClaimOffset(MESSAGE_BYTES), next);
                out.commit();
            }
        }

        @Override
        void receiveRun(long first, long end) {
            for (var checker = new MessageTransfers.Checker(first); checker.next < end; ) {
                byte[] copy = in.poll();
                if (copy == null) {
                    retry();
                } else {
                    checker.check(
                            (long) LONGS.get(copy, 0), (long) LONGS.get(copy, 8), (long) LONGS.get(copy, 16), (long)
                                    LONGS.get(copy, 24));
                }
            }
        }

        @Override
        void close() {
            queue.close();
        }
    }

    /** Its transmitter has no call that writes in place, and its receiver copies into one buffer that it reuses. */
    static final class OfAgrona extends Broadcasts {
        private final BroadcastTransmitter out;
        private final CopyBroadcastReceiver in;

        OfAgrona(Job job) {
            super(MessageTransfers.ringBytes(job.capacity()));
            var buffer = new UnsafeBuffer(BufferUtil.allocateDirectAligned(
                    MessageTransfers.ringBytes(job.capacity()) + BroadcastBufferDescriptor.TRAILER_LENGTH, 128));
            this.out = new BroadcastTransmitter(buffer);
            this.in = new CopyBroadcastReceiver(new BroadcastReceiver(buffer));
        }

        @Override
        void sendRun(long first, long end) {
            var message = new UnsafeBuffer(new byte[MESSAGE_BYTES]);
            for (long next = first; next < end; next++) {
                MessageTransfers.write(message, 0, next);
                out.transmit(MessageTransfers.AGRONA_TYPE, message, 0, MESSAGE_BYTES);
            }
        }

        @Override
        void receiveRun(long first, long end) {
            for (var checker = new MessageTransfers.Checker(first); checker.next < end; ) {
                if (in.receive(checker) == 0) {
                    retry();
                }
            }
        }
    }
}
