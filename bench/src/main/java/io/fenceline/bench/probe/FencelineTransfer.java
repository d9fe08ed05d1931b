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
    static Transfer of(LongQueues.Builder builder, boolean asMesh, int batch) {
        if (!asMesh) {
            return of(builder.build(), batch);
        }
        Mesh mesh = Mesh.create(2, builder);
        return of(new Ends(mesh.sender(0, 1), mesh.inbox(1), mesh::close), batch);
    }

    static Transfer of(LongQueue queue, int batch) {
        return of(new Ends(queue.sender(), queue.receiver(), queue::close), batch);
    }

    private static Transfer of(Ends ends, int batch) {
        return batch == 1 ? new FencelineTransfer(ends) : new Batched(ends, batch);
    }

    @Override
    void send(long first, long end) {
        LongSender sender = out;
        for (long next = first; next < end; next++) {
            while (!sender.offer(next)) {
                retry();
            }
        }
    }

    @Override
    void receive(long first, long end) {
        LongReceiver receiver = in;
        for (long next = first; next < end; next++) {
            long value;
            while ((value = receiver.poll()) == LongQueue.EMPTY) {
                retry();
            }
            check(value == next);
        }
    }

    @Override
    final void close() {
        close.run();
    }

    /** The same in batches. */
    private static final class Batched extends FencelineTransfer {
        /** Unused values around a batch, so that the two threads' arrays share no cache line. */
        private static final int PADDING = 16;

        private final int batch;
        private final long[] outgoing;
        private final long[] incoming;

        Batched(Ends ends, int batch) {
            super(ends);
            this.batch = batch;
            this.outgoing = new long[batch + 2 * PADDING];
            this.incoming = new long[batch + 2 * PADDING];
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

        @Override
        void receive(long first, long end) {
            for (long next = first; next < end; ) {
                int count = in.poll(incoming, PADDING, (int) Math.min(batch, end - next));
                if (count == 0) {
                    retry();
                }
                for (int i = 0; i < count; i++) {
                    check(incoming[PADDING + i] == next + i);
                }
                next += count;
            }
        }
    }
}
