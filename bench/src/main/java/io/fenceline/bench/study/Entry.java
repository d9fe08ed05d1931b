package io.fenceline.bench.study;

import io.fenceline.bench.probe.Job;
import io.fenceline.bench.probe.Probe;
import io.fenceline.bench.probe.Queues;
import java.util.List;
import java.util.stream.Stream;

/** A series that is to be measured. */
record Entry(String name, Group group, Job job) {
    private static final List<Group> ENGINES = List.of(Group.C, Group.FFM, Group.JNI, Group.JAVA);

    static String name(String queue, Group group) {
        return group == Group.C_PEER ? queue : queue + ", " + group;
    }

    private static Entry one(Group group, Probe probe, String queue) {
        return new Entry(name(queue, group), group, Job.of(probe, queue, group == Group.C_PEER ? Job.C : group.name()));
    }

    static List<Entry> on(Group group, Probe probe, String... queues) {
        return Stream.of(queues).map(queue -> one(group, probe, queue)).toList();
    }

    /** Fenceline's queues, in C alone and on the three engines. */
    static List<Entry> ours(Probe probe, String... queues) {
        return Stream.of(queues)
                .flatMap(queue -> ENGINES.stream().map(group -> one(group, probe, queue)))
                .toList();
    }

    /** Fenceline's queue of objects, with ready-made references. It is plain Java. */
    static List<Entry> objects(Probe probe, String queue) {
        return List.of(new Entry(name(queue, Group.JAVA), Group.JAVA, Job.of(probe, queue, Job.REFERENCES)));
    }

    static List<Entry> jvmPeers(Probe probe, String way, String... queues) {
        return Stream.of(queues)
                .map(queue -> new Entry(
                        Queues.label(queue) + (way.equals(Job.PEER) ? "" : ", " + way),
                        Group.JVM_PEER,
                        Job.of(probe, queue, way)))
                .toList();
    }

    Entry with(String key, Object value) {
        return new Entry(name, group, job.with(key, value));
    }

    /** A variant, which is a series of its own. */
    Entry called(String suffix) {
        return new Entry(name + ", " + suffix, group, job);
    }
}
