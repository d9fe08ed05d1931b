package io.fenceline.cpu;

import io.fenceline.internal.run.cpu.Sysfs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/**
 * How a machine's online CPUs share cores, caches, sockets and memory, as Linux's sysfs tells it. It is read once, is
 * immutable, and needs no native library.
 *
 * <p>It covers the whole machine; {@link Affinity#allowed()} says which part is this process's. Where a file is missing
 * or cannot be read, as on other systems, a CPU counts as a core of its own that shares no cache, in the first socket
 * and the first node.
 */
public final class Topology {
    private final CpuSet online;
    private final CpuSet isolated;
    private final Map<Integer, CpuSet> siblings = new HashMap<>();
    private final Map<Integer, SortedMap<Integer, CpuSet>> caches = new HashMap<>();
    private final List<CpuSet> sockets;
    private final SortedMap<Integer, CpuSet> nodes;

    private Topology(Sysfs sysfs) {
        online = sysfs.online();
        isolated = onlineOf(sysfs.isolated());
        online.stream().forEach(cpu -> {
            siblings.put(cpu, around(cpu, sysfs.siblings(cpu)));
            SortedMap<Integer, CpuSet> levels = sysfs.dataCaches(cpu);
            levels.replaceAll((_, sharers) -> around(cpu, sharers));
            caches.put(cpu, levels);
        });
        sockets = List.copyOf(groups(sysfs::socket).values());
        Map<Integer, Integer> nodeOfCpu = sysfs.nodeOfCpu();
        nodes = Collections.unmodifiableSortedMap(groups(cpu -> nodeOfCpu.getOrDefault(cpu, Sysfs.UNKNOWN)));
    }

    /** {@return this machine's topology, as it is now} */
    public static Topology system() {
        return new Topology(new Sysfs(Path.of("/sys/devices/system")));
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
        return new Topology(new Sysfs(folder));
    }

    /** {@return the CPUs that are online} The other methods leave the rest out. */
    public CpuSet online() {
        return online;
    }

    /** {@return the CPUs that {@code isolcpus} keeps from the scheduler} */
    public CpuSet isolated() {
        return isolated;
    }

    /**
     * The hardware threads of a CPU's core.
     *
     * @param cpu an online CPU
     * @return a set that holds it
     */
    public CpuSet siblings(int cpu) {
        return lookUp(siblings, cpu);
    }

    /**
     * The CPUs that share a CPU's last and largest cache.
     *
     * @param cpu an online CPU
     * @return a set that holds it
     */
    public CpuSet sharedCache(int cpu) {
        SortedMap<Integer, CpuSet> levels = lookUp(caches, cpu);
        return levels.isEmpty() ? CpuSet.of(cpu) : sharedCache(cpu, levels.lastKey());
    }

    /**
     * The CPUs that share one of a CPU's data caches.
     *
     * @param cpu an online CPU
     * @param level 1 for L1, and so on
     * @return a set that holds the CPU, or an empty one if it has no such cache
     */
    public CpuSet sharedCache(int cpu, int level) {
        return lookUp(caches, cpu).getOrDefault(level, CpuSet.of());
    }

    /** {@return the CPUs of each socket, in the order of the kernel's numbers} */
    public List<CpuSet> sockets() {
        return sockets;
    }

    /** {@return the CPUs of each NUMA node that has any, by the kernel's number for the node} */
    public SortedMap<Integer, CpuSet> numaNodes() {
        return nodes;
    }

    @Override
    public String toString() {
        return "Topology[online " + online + ", sockets " + sockets + ", NUMA nodes " + nodes + "]";
    }

    private <T> T lookUp(Map<Integer, T> byCpu, int cpu) {
        T found = byCpu.get(cpu);
        if (found == null) {
            throw new IllegalArgumentException("CPU " + cpu + " is not online; the online ones are " + online);
        }
        return found;
    }

    private CpuSet onlineOf(CpuSet cpus) {
        return CpuSet.of(cpus.stream().filter(online::contains).toArray());
    }

    private CpuSet around(int cpu, CpuSet others) {
        return others.contains(cpu) ? onlineOf(others) : CpuSet.of(cpu);
    }

    /** The online CPUs by a number that the kernel gives them. Those with none join the lowest. */
    private SortedMap<Integer, CpuSet> groups(IntUnaryOperator numberOf) {
        int[] cpus = online.stream().toArray();
        int[] numbers = Arrays.stream(cpus).map(numberOf).toArray();
        int lowest = Arrays.stream(numbers)
                .filter(number -> number != Sysfs.UNKNOWN)
                .min()
                .orElse(0);
        SortedMap<Integer, BitSet> members = new TreeMap<>();
        for (int i = 0; i < cpus.length; i++) {
            members.computeIfAbsent(Math.max(numbers[i], lowest), _ -> new BitSet())
                    .set(cpus[i]);
        }
        SortedMap<Integer, CpuSet> groups = new TreeMap<>();
        members.forEach((number, bits) -> groups.put(number, new CpuSet(bits)));
        return groups;
    }
}
