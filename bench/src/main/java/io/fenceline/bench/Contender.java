package io.fenceline.bench;

import io.fenceline.Wait;
import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Queues;
import io.fenceline.bench.run.Placement;
import io.fenceline.cpu.Affinity;

/**
 * One row of the table.
 *
 * @param queue a {@link QueueKind}'s name, or a peer's
 * @param way as in {@link Job}
 * @param load values a call, or threads in the pairs
 */
record Contender(String queue, String way, int load, Family family) {
    boolean isPeer() {
        return QueueKind.ALL.stream().noneMatch(kind -> kind.name().equals(queue));
    }

    Job job(int capacity, Placement placement, int pauseSteps) {
        Job job = Job.of(family.probe, queue, way);
        if (family.runsPairs()) {
            return job.onThreads(load, Affinity.allowed())
                    .with("pause", pauseSteps)
                    .with("capacity", capacity);
        }
        return placement
                .place(family == Family.BLOCKING ? job.with("wait", Wait.PARK) : job)
                .with("capacity", capacity)
                .with("load", load);
    }

    String queueLabel() {
        return queue.equals(Family.BLOCK_COPY) ? "Block copy (yardstick)" : Queues.label(queue);
    }

    String loadLabel() {
        return family.runsPairs() ? load + " threads" : load + " a call";
    }
}
