package io.fenceline.internal.run.cpu;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** How a machine's online CPUs share cores, caches, sockets and memory. Nobody may change the sets that it gives. */
public final class CpuMap {
    public final BitSet online;
    public final BitSet isolated;
    public final List<BitSet> sockets;
    public final SortedMap<Integer, BitSet> nodes;
    private final Map<Integer, BitSet> siblings = new HashMap<>();
    private final Map<Integer, SortedMap<Integer, BitSet>> caches = new HashMap<>();

    /** The folder is {@code /sys/devices/system}, or a copy of it. */
    public CpuMap(Path folder) {
        var sysfs = new Sysfs(folder);
        online = sysfs.online();
        isolated = CpuLists.both(sysfs.isolated(), online);
        online.stream().forEach(cpu -> {
            siblings.put(cpu, around(cpu, sysfs.siblings(cpu)));
            SortedMap<Integer, BitSet> levels = sysfs.dataCaches(cpu);
            levels.replaceAll((level, sharers) -> around(cpu, sharers));
            caches.put(cpu, levels);
        });
        sockets = List.copyOf(groups(sysfs::socket).values());
        Map<Integer, Integer> nodeOfCpu = sysfs.nodeOfCpu();
        nodes = groups(cpu -> nodeOfCpu.getOrDefault(cpu, Sysfs.UNKNOWN));
    }

    public static CpuMap system() {
        return new CpuMap(Sysfs.SYSTEM);
    }

    /** The hardware threads of a CPU's core. */
    public BitSet siblings(int cpu) {
        return lookUp(siblings, cpu);
    }

    /** Those that share its last cache. */
    public BitSet sharedCache(int cpu) {
        SortedMap<Integer, BitSet> levels = lookUp(caches, cpu);
        return levels.isEmpty() ? CpuLists.of(cpu) : sharedCache(cpu, levels.lastKey());
    }

    public BitSet sharedCache(int cpu, int level) {
        return lookUp(caches, cpu).getOrDefault(level, new BitSet());
    }

    private <T> T lookUp(Map<Integer, T> byCpu, int cpu) {
        T found = byCpu.get(cpu);
        if (found == null) {
            throw new IllegalArgumentException(
                    "CPU " + cpu + " is not online; the online ones are " + CpuLists.format(online));
        }
        return found;
    }

    private BitSet around(int cpu, BitSet others) {
        return others.get(cpu) ? CpuLists.both(others, online) : CpuLists.of(cpu);
    }

    /** The online CPUs by a number that the kernel gives them. Those with none join the lowest. */
    private SortedMap<Integer, BitSet> groups(IntUnaryOperator numberOf) {
        int[] cpus = online.stream().toArray();
        int[] numbers = Arrays.stream(cpus).map(numberOf).toArray();
        int lowest = Arrays.stream(numbers)
                .filter(number -> number != Sysfs.UNKNOWN)
                .min()
                .orElse(0);
        SortedMap<Integer, BitSet> members = new TreeMap<>();
        for (int i = 0; i < cpus.length; i++) {
            members.computeIfAbsent(Math.max(numbers[i], lowest), number -> new BitSet())
                    .set(cpus[i]);
        }
        return members;
    }
}
