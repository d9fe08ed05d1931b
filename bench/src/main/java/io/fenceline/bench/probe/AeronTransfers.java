package io.fenceline.bench.probe;

import static io.fenceline.bench.probe.MessageTransfers.MESSAGE_BYTES;

import io.aeron.ExclusivePublication;
import io.aeron.Image;
import io.aeron.Subscription;
import io.aeron.logbuffer.BufferClaim;
import io.aeron.logbuffer.FragmentHandler;
import io.aeron.logbuffer.Header;
import io.fenceline.LongQueue;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.aeron.RemoteQueues;
import io.fenceline.message.MessageReceiver;
import io.fenceline.message.MessageSender;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.locks.LockSupport;
import org.agrona.DirectBuffer;

/**
 * Longs, or the messages of {@link MessageTransfers}, over a job's Aeron "channel": through our endpoints, or by Aeron's own
 * quickest calls with one value to a message. Both use the same {@link AeronSetUp}.
 */
final class AeronTransfers {
    private static final int BATCH = 256;

    private AeronTransfers() {}

    static Transfer of(Job job) {
        var setUp = new AeronSetUp(job.text("channel"));
        boolean longs = job.queue().equals(Queues.AERON_LONGS);
        return job.way().equals(Job.PEER)
                ? new Plain(setUp, longs)
                : longs ? new OfLongs(setUp) : new OfMessages(setUp);
    }

    private abstract static class Ours extends Transfer {
        final RemoteQueues remote;
        private final AeronSetUp setUp;

        Ours(AeronSetUp setUp) {
            this.setUp = setUp;
            this.remote = RemoteQueues.on(setUp.client);
        }

        @Override
        final void close() {
            remote.close();
            setUp.close();
        }
    }

    private static final class OfLongs extends Ours {
        private final LongReceiver in;
        private final LongSender out;

        OfLongs(AeronSetUp setUp) {
            super(setUp);
            this.in = remote.longReceiver(setUp.channel, setUp.stream);
            this.out = remote.longSender(setUp.channel, setUp.stream);
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next++) {
                while (!out.offer(next)) {
                    retry();
                }
            }
        }

        @Override
        void receive(long first, long end) {
            for (long next = first; next < end; next++) {
                long value;
                while ((value = in.poll()) == LongQueue.EMPTY) {
                    retry();
                }
                check(value == next);
            }
        }
    }

    private static final class OfMessages extends Ours {
        private final MessageReceiver in;
        private final MessageSender out;
        private final MemorySegment ring;

        OfMessages(AeronSetUp setUp) {
            super(setUp);
            this.in = remote.messageReceiver(setUp.channel, setUp.stream);
            this.out = remote.messageSender(setUp.channel, setUp.stream);
            this.ring = out.ring();
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next++) {
                long at;
                while ((at = out.tryClaimOffset(MESSAGE_BYTES)) < 0) {
                    retry();
                }
                MessageTransfers.write(ring, at, next);
                out.commit();
            }
        }

        @Override
        void receive(long first, long end) {
            for (var checker = new MessageTransfers.Checker(first); checker.next < end; ) {
                if (in.poll(checker, (int) Math.min(BATCH, end - checker.next)) == 0) {
                    retry();
                }
            }
        }
    }

    private static final class Plain extends Transfer {
        private final AeronSetUp setUp;
        private final boolean longs;
        private final ExclusivePublication out;
        private final Image in;
        private final BufferClaim claim = new BufferClaim();

        Plain(AeronSetUp setUp, boolean longs) {
            this.setUp = setUp;
            this.longs = longs;
            Subscription subscription = setUp.client.addSubscription(setUp.channel, setUp.stream);
            this.out = setUp.client.addExclusivePublication(setUp.channel, setUp.stream);
            while (subscription.imageCount() == 0) {
                LockSupport.parkNanos(1_000_000);
            }
            this.in = subscription.imageAtIndex(0);
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next++) {
                while (out.tryClaim(longs ? Long.BYTES : MESSAGE_BYTES, claim) < 0) {
                    retry();
                }
                if (longs) {
                    claim.buffer().putLong(claim.offset(), next);
                } else {
                    MessageTransfers.write(claim.buffer(), claim.offset(), next);
                }
                claim.commit();
            }
        }

        @Override
        void receive(long first, long end) {
            for (var checker = new FrameChecker(first); checker.next < end; ) {
                if (in.poll(checker, (int) Math.min(BATCH, end - checker.next)) == 0) {
                    retry();
                }
            }
        }

        @Override
        void close() {
            setUp.close();
        }
    }

    private static final class FrameChecker implements FragmentHandler {
        long next;

        FrameChecker(long first) {
            next = first;
        }

        @Override
        public void onFragment(DirectBuffer frame, int at, int length, Header header) {
            for (int word = 0; word < length; word += Long.BYTES) {
                Transfer.check(frame.getLong(at + word) == next);
            }
            next++;
        }
    }
}
