package io.fenceline.bench;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.util.List;

/** The CPUs of the sender and the receiver. */
record Placement(int sender, int receiver) {
    /** The first allowed CPU and the next one on another core, or failing that whatever there is. */
    static Placement automatic() {
        CpuSet allowed = Affinity.allowed();
        int first = allowed.stream().findFirst().orElseThrow();
        CpuSet siblings = Topology.system().siblings(first);
        int last = allowed.stream().max().orElseThrow();
        return new Placement(
                first,
                allowed.stream()
                        .filter(cpu -> !siblings.contains(cpu))
                        .findFirst()
                        .orElse(last));
    }

    /** Throws {@link IllegalArgumentException} unless these are two CPUs that the kernel accepts. */
    static Placement of(List<Integer> cpus) {
        if (cpus.size() != 2) {
            throw new IllegalArgumentException("--cpus takes two CPUs, the sender's and the receiver's, such as 0,1");
        }
        cpus.forEach(cpu -> Affinity.pin(cpu).close());
        return new Placement(cpus.get(0), cpus.get(1));
    }

    boolean sharesCpu() {
        return sender == receiver;
    }

    String describe() {
        return sharesCpu()
                ? "Only one CPU (" + sender + "): the two threads take turns on it, so these figures do not show what"
                        + " two cores can do."
                : "Sender pinned to CPU " + sender + ", receiver to CPU " + receiver + ".";
    }
}
