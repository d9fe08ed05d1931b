package io.fenceline.bench.probe;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** A FastForward ring with no refinements, to show what its {@link Fence} costs, and what false sharing does. */
final class PlainRing extends Transfer {
    static final String PREFIX = "RING_";

    private static final VarHandle CELL = MethodHandles.arrayElementVarHandle(long[].class);
    private static final VarHandle POSITION = ValueLayout.JAVA_LONG.varHandle();
    private static final long LINE = 128;

    /** Each holds its number plus one, or 0. */
    private final long[] slots;

    /** The two ends' private positions. Outside the heap, where their place in a cache line can be chosen. */
    private final MemorySegment positions = Arena.ofAuto().allocate(2 * LINE, LINE);

    private final long receivers;

    PlainRing(Job job) {
        slots = new long[Integer.highestOneBit(2 * job.capacity() - 1)];
        receivers = job.queue().equals("RING_UNPADDED") ? Long.BYTES : LINE;
    }

    @Override
    void send(long first, long end) {
        for (long next = first; next < end; next++) {
            int index = step(0);
            // Pairs with the receiver's release store.
            while ((long) CELL.getAcquire(slots, index) != 0) {
                retry();
            }
            // Pairs with the receiver's acquire load.
            Fence.run();
            CELL.setOpaque(slots, index, next + 1);
        }
    }

    @Override
    void receive(long first, long end) {
        for (long next = first; next < end; next++) {
            int index = step(receivers);
            long word;
            // Pairs with the sender's fence.
            while ((word = (long) CELL.getAcquire(slots, index)) == 0) {
                retry();
            }
            // Pairs with the sender's acquire load.
            CELL.setRelease(slots, index, 0L);
            check(word == next + 1);
        }
    }

    /** Opaque, so that the position lives in memory as it would between calls. */
    private int step(long which) {
        long position = (long) POSITION.getOpaque(positions, which);
        POSITION.setOpaque(positions, which, position + 1);
        return (int) position & (slots.length - 1);
    }
}
