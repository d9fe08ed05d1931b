package io.fenceline.bench.probe;

import io.fenceline.LongQueue;
import io.fenceline.LongQueues;
import io.fenceline.LongReceiver;
import io.fenceline.LongSender;
import io.fenceline.Mesh;

/** A Fenceline queue, a value a call. */
class FencelineTransfer extends Transfer {
    private record Ends(LongSender out, LongReceiver in, Runnable close) {}

    final LongSender out;
    final LongReceiver in;
    private final Runnable close;

    private FencelineTransfer(Ends ends) {
        this.out = ends.out();
        this.in = ends.in();
        this.close = ends.close();
    }

    /** A mesh has two members, of which the first sends to the second. */
    static Transfer of(LongQueues.Builder builder, boolean asMesh, int sendBatch, int batch) {
        if (!asMesh) {
            return of(builder.build(), sendBatch, batch);
        }
        Mesh mesh = Mesh.create(2, builder);
        return of(new Ends(mesh.sender(0, 1), mesh.inbox(1), mesh::close), sendBatch, batch);
    }

    static Transfer of(LongQueue queue, int sendBatch, int batch) {
        return of(new Ends(queue.sender(), queue.receiver(), queue::close), sendBatch, batch);
    }

    /** The sender's batch is 1, or the same as the receiver's. */
    private static Transfer of(Ends ends, int sendBatch, int batch) {
        if (batch == 1) {
            return new FencelineTransfer(ends);
        }
        return sendBatch == 1 ? new TakenInBatches(ends, batch) : new Batched(ends, batch);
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

    @Override
    final void sendOne(long number) {
        while (!out.offer(number)) {
            retry();
        }
    }

    @Override
    final void receiveOne(long number) {
        long value;
        while ((value = in.poll()) == LongQueue.EMPTY) {
            retry();
        }
        check(value == number);
    }

    @Override
    final void close() {
        close.run();
    }

    /** Sent a value a call, and received in batches. */
    private static class TakenInBatches extends FencelineTransfer {
        /** Unused values around a batch, so that the two threads' arrays share no cache line. */
        static final int PADDING = 16;

        final int batch;
        private final long[] incoming;

        TakenInBatches(Ends ends, int batch) {
            super(ends);
            this.batch = batch;
            this.incoming = new long[batch + 2 * PADDING];
        }

        @Override
        final void receive(long first, long end) {
            for (long next = first; next < end; ) {
                int count = in.poll(incoming, PADDING, (int) Math.min(batch, end - next));
                if (count == 0) {
                    retry();
                }
                // With no branch, as block copy checks its values.
                long differences = 0;
                for (int i = 0; i < count; i++) {
                    differences |= incoming[PADDING + i] ^ (next + i);
                }
                check(differences == 0);
                next += count;
            }
        }
    }

    /** In batches at both ends. */
    private static final class Batched extends TakenInBatches {
        private final long[] outgoing;

        Batched(Ends ends, int batch) {
            super(ends, batch);
            this.outgoing = new long[batch + 2 * PADDING];
        }

        @Override
        void send(long first, long end) {
            for (long next = first; next < end; next += batch) {
                int count = (int) Math.min(batch, end - next);
                for (int i = 0; i < count; i++) {
                    outgoing[PADDING + i] = next + i;
                }
                for (int done = 0; done < count; ) {
                    int sent = out.offer(outgoing, PADDING + done, count - done);
                    if (sent == 0) {
                        retry();
                    }
                    done += sent;
                }
            }
        }
    }
}
