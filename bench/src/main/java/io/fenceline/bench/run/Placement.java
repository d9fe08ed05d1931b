package io.fenceline.bench.run;

import io.fenceline.bench.probe.Job;
import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The CPUs of the sender and the receiver. */
public record Placement(int sender, int receiver) {
    /** How two CPUs can stand to each other, best for a queue's figures first. */
    public enum Kind {
        ONE_SOCKET("two cores of one socket"),
        TWO_SOCKETS("two sockets"),
        SIBLINGS("sibling threads of one core");

        public final String description;

        Kind(String description) {
            this.description = description;
        }

        /** The lowest such pair among some CPUs; of cores, one that shares a cache if there is any. */
        public Optional<Placement> among(CpuSet cpus, Topology topology) {
            int[] online = cpus.stream().filter(topology.online()::contains).toArray();
            return Arrays.stream(online)
                    .boxed()
                    .flatMap(first -> Arrays.stream(online)
                            .filter(second -> second > first)
                            .mapToObj(second -> new Placement(first, second)))
                    .filter(pair -> pair.kindOn(topology) == this)
                    .min(Comparator.comparing(
                            pair -> !topology.sharedCache(pair.sender).contains(pair.receiver)));
        }
    }

    /** The best kind of pair among some CPUs; nothing if there is only one. */
    public static Optional<Placement> best(CpuSet cpus, Topology topology) {
        return Stream.of(Kind.values())
                .flatMap(kind -> kind.among(cpus, topology).stream())
                .findFirst();
    }

    /** The best pair of the allowed CPUs, or failing that the only one. */
    public static Placement automatic() {
        int first = Affinity.allowed().stream().min().orElseThrow();
        return best(Affinity.allowed(), Topology.system()).orElse(new Placement(first, first));
    }

    /** Throws {@link IllegalArgumentException} unless these are two CPUs that the kernel accepts. */
    public static Placement of(List<Integer> cpus) {
        if (cpus.size() != 2) {
            throw new IllegalArgumentException("--cpus takes two CPUs, the sender's and the receiver's, such as 0,1");
        }
        cpus.forEach(cpu -> Affinity.pin(cpu).close());
        return new Placement(cpus.get(0), cpus.get(1));
    }

    public Job place(Job job) {
        return job.with("sender", sender).with("receiver", receiver).with("yield", sharesCpu() ? 1 : 0);
    }

    private Kind kindOn(Topology topology) {
        if (topology.siblings(sender).contains(receiver)) {
            return Kind.SIBLINGS;
        }
        return topology.sockets().stream().anyMatch(socket -> socket.contains(sender) && socket.contains(receiver))
                ? Kind.ONE_SOCKET
                : Kind.TWO_SOCKETS;
    }

    private boolean sharesCpu() {
        return sender == receiver;
    }

    public String describe() {
        return sharesCpu()
                ? "Only one CPU (" + sender + "): the two threads take turns on it, so these figures do not show what"
                        + " two cores can do."
                : "Sender pinned to CPU " + sender + ", receiver to CPU " + receiver + ".";
    }
}
