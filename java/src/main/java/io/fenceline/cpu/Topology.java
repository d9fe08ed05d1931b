package io.fenceline.cpu;

import io.fenceline.internal.run.cpu.CpuMap;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * How a machine's online CPUs share cores, caches, sockets and memory, as Linux's sysfs tells it. It is read once, is
 * immutable, and needs no native library.
 *
 * {@snippet :
 * Topology topology = Topology.system();
 * int cpu = topology.online().stream().findFirst().orElseThrow();
 * System.out.println(topology.sockets()); // prints, for example, [0-7, 8-15]
 * System.out.println(topology.sharedCache(cpu)); // prints, for example, 0-7
 * System.out.println(topology.siblings(cpu).contains(cpu)); // prints true
 * }
 *
 * <p>It covers the whole machine; {@link Affinity#allowed()} says which part is this process's. Where a file is missing
 * or cannot be read, as on other systems, a CPU counts as a core of its own that shares no cache, in the first socket
 * and the first node.
 */
public final class Topology {
    private final CpuMap map;

    private Topology(CpuMap map) {
        this.map = map;
    }

    /** {@return this machine's topology, as it is now} */
    public static Topology system() {
        return new Topology(CpuMap.system());
    }

    /**
     * Reads a copy of some machine's {@code /sys/devices/system}.
     *
     * @param folder the folder that holds {@code cpu} and {@code node}
     * @return its topology
     * @throws IllegalArgumentException if it has no {@code cpu} folder
     */
    public static Topology read(Path folder) {
        if (!Files.isDirectory(folder.resolve("cpu"))) {
            throw new IllegalArgumentException(folder + " has no cpu folder, so it is no copy of /sys/devices/system");
        }
        return new Topology(new CpuMap(folder));
    }

    /** {@return the CPUs that are online} The other methods leave the rest out. */
    public CpuSet online() {
        return new CpuSet(map.online);
    }

    /** {@return the CPUs that {@code isolcpus} keeps from the scheduler} */
    public CpuSet isolated() {
        return new CpuSet(map.isolated);
    }

    /**
     * The hardware threads of a CPU's core.
     *
     * @param cpu an online CPU
     * @return a set that holds it
     */
    public CpuSet siblings(int cpu) {
        return new CpuSet(map.siblings(cpu));
    }

    /**
     * The CPUs that share a CPU's last and largest cache.
     *
     * @param cpu an online CPU
     * @return a set that holds it
     */
    public CpuSet sharedCache(int cpu) {
        return new CpuSet(map.sharedCache(cpu));
    }

    /**
     * The CPUs that share one of a CPU's data caches.
     *
     * @param cpu an online CPU
     * @param level 1 for L1, and so on
     * @return a set that holds the CPU, or an empty one if it has no such cache
     */
    public CpuSet sharedCache(int cpu, int level) {
        return new CpuSet(map.sharedCache(cpu, level));
    }

    /** {@return the CPUs of each socket, in the order of the kernel's numbers} */
    public List<CpuSet> sockets() {
        return map.sockets.stream().map(CpuSet::new).toList();
    }

    /** {@return the CPUs of each NUMA node that has any, by the kernel's number for the node} */
    public SortedMap<Integer, CpuSet> numaNodes() {
        SortedMap<Integer, CpuSet> nodes = new TreeMap<>();
        map.nodes.forEach((number, cpus) -> nodes.put(number, new CpuSet(cpus)));
        return Collections.unmodifiableSortedMap(nodes);
    }

    @Override
    public String toString() {
        return "Topology[online " + online() + ", sockets " + sockets() + ", NUMA nodes " + numaNodes() + "]";
    }
}
