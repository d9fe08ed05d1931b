package io.fenceline.bench.probe;

import com.lmax.disruptor.BusySpinWaitStrategy;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.YieldingWaitStrategy;
import com.lmax.disruptor.dsl.Disruptor;
import com.lmax.disruptor.dsl.ProducerType;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;

/** Disruptor with a single producer and one handler. Its ring is the next power of two from the capacity. */
final class DisruptorStages extends Stages {
    private static final class Event {
        long value;
    }

    private final Disruptor<Event> disruptor;
    private final RingBuffer<Event> ring;
    private final Thread source;

    DisruptorStages(Job job) {
        super(job);
        int batch = job.load();
        boolean spins = job.queue().equals(Queues.DISRUPTOR_SPINNING) && !job.yields();
        disruptor = new Disruptor<>(
                Event::new,
                Integer.highestOneBit(2 * Math.max(job.capacity(), batch) - 1),
                Affinity.threadFactory(CpuSet.of(job.receiver())),
                ProducerType.SINGLE,
                spins ? new BusySpinWaitStrategy() : new YieldingWaitStrategy());
        disruptor.handleEventsWith((event, _, _) -> consume(event.value));
        ring = disruptor.start();
        source = Affinity.threadFactory(CpuSet.of(job.sender())).newThread(() -> {
            try {
                produce(batch, batch == 1 ? this::singly : (first, count) -> inBatches(first, count, batch));
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        });
        source.start();
    }

    private void singly(long first, int count) {
        for (long next = first; next < first + count; next++) {
            long sequence = ring.next();
            ring.get(sequence).value = next;
            ring.publish(sequence);
        }
    }

    private void inBatches(long first, int count, int batch) {
        for (long next = first; next < first + count; next += batch) {
            long low = ring.next(batch) - batch + 1;
            for (int i = 0; i < batch; i++) {
                ring.get(low + i).value = next + i;
            }
            ring.publish(low, low + batch - 1);
        }
    }

    @Override
    void close() throws InterruptedException {
        source.join();
        disruptor.shutdown();
    }
}
