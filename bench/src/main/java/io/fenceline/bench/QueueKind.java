package io.fenceline.bench;

import io.fenceline.bench.probe.Job;
import java.util.List;

/** The Fenceline queues that can be measured. {@code bench/c} knows those that run in C by the same names. */
enum QueueKind {
    FAST_FORWARD(Family.BOUNDED),
    LAMPORT(Family.BOUNDED),
    FAN_IN(Family.BOUNDED),
    USPSC(Family.UNBOUNDED),
    DSPSC(Family.UNBOUNDED),
    DSPSC_UNCACHED(Family.UNBOUNDED),
    VYUKOV(Family.UNBOUNDED),
    UNBOUNDED_FAN_IN(Family.UNBOUNDED),
    MESH(Family.UNBOUNDED),
    LCRQ(Family.MANY_TO_MANY),
    LCRQ_H(Family.MANY_TO_MANY),
    PUT_TAKE(Family.BLOCKING),
    OBJECT_SPSC(Family.BOUNDED),
    OBJECT_USPSC(Family.UNBOUNDED),
    OBJECT_MPMC(Family.MANY_TO_MANY),
    OBJECT_PUT_TAKE(Family.BLOCKING),
    PIPELINE(Family.STAGES),
    MESSAGES(Family.MESSAGES),
    MESSAGE_ROUND_TRIP(Family.PROCESSES);

    final Family family;

    QueueKind(Family family) {
        this.family = family;
    }

    /** Its rows at one load, for those of the engines that apply. A queue of objects has none, and always runs. */
    List<Contender> contenders(List<String> engines, int load) {
        boolean objects = name().startsWith("OBJECT");
        boolean runsInC = family == Family.BOUNDED || family == Family.UNBOUNDED || family == Family.MANY_TO_MANY;
        int ownLoad =
                family == Family.BLOCKING || family == Family.PROCESSES || (objects && family != Family.MANY_TO_MANY)
                        ? 1
                        : load;
        return (objects ? List.of(Job.BOXED, Job.REFERENCES) : engines)
                .stream()
                        .filter(way -> runsInC || !way.equals(Job.C))
                        .map(way -> new Contender(name(), way, ownLoad, family))
                        .toList();
    }
}
