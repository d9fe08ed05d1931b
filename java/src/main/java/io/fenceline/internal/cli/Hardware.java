package io.fenceline.internal.cli;

import io.fenceline.internal.run.cpu.CpuLists;
import io.fenceline.internal.run.cpu.CpuMap;
import io.fenceline.internal.run.cpu.CpuQuota;
import io.fenceline.internal.run.cpu.Sysfs;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** What the kernel says of the CPUs. Where {@link CpuMap} makes a guess for want of a file, this has an empty optional. */
final class Hardware {
    final Optional<BitSet> allowed;
    final Optional<BitSet> online;
    final Optional<BitSet> isolated;
    final Optional<BitSet> slow;
    final Optional<List<BitSet>> cores;

    /** For each level, the CPUs of each cache. */
    final Optional<SortedMap<Integer, List<BitSet>>> caches;

    final Optional<SortedMap<String, BitSet>> governors;

    /** In CPUs, and infinite if there is no limit. */
    final OptionalDouble quota;

    private final CpuMap map;

    /** The root holds {@code sys} and {@code proc}, or copies of them. */
    Hardware(Path root, Optional<BitSet> allowed) {
        Path system = root.resolve("sys/devices/system");
        var sysfs = new Sysfs(system);
        this.allowed = allowed;
        map = new CpuMap(system);
        online = Optional.of(sysfs.statedOnline()).filter(cpus -> !cpus.isEmpty());
        isolated = sysfs.statesIsolated() ? Optional.of(map.isolated) : Optional.empty();
        slow = sysfs.slowAmong(map.online);
        cores = map.online.stream().anyMatch(cpu -> sysfs.siblings(cpu).isEmpty())
                ? Optional.empty()
                : Optional.of(groups(map, map::siblings));
        caches = caches(sysfs, map);
        governors = governors(sysfs, map.online);
        quota = CpuQuota.stated(root);
    }

    private static Optional<SortedMap<Integer, List<BitSet>>> caches(Sysfs sysfs, CpuMap map) {
        SortedMap<Integer, List<BitSet>> levels = new TreeMap<>();
        sysfs.dataCaches(map.online.nextSetBit(0)).forEach((level, sharers) -> {
            if (!sharers.isEmpty()) {
                levels.put(level, groups(map, cpu -> map.sharedCache(cpu, level)));
            }
        });
        return levels.isEmpty() ? Optional.empty() : Optional.of(levels);
    }

    private static Optional<SortedMap<String, BitSet>> governors(Sysfs sysfs, BitSet online) {
        SortedMap<String, BitSet> governed = new TreeMap<>();
        online.stream()
                .forEach(cpu -> governed.computeIfAbsent(sysfs.governor(cpu), name -> new BitSet())
                        .set(cpu));
        governed.remove("");
        return governed.isEmpty() ? Optional.empty() : Optional.of(governed);
    }

    private static List<BitSet> groups(CpuMap map, IntFunction<BitSet> groupOf) {
        return map.online.stream()
                .mapToObj(groupOf)
                .filter(group -> !group.isEmpty())
                .distinct()
                .toList();
    }

    boolean isIsolated(int cpu) {
        return map.isolated.get(cpu);
    }

    boolean isSlow(int cpu) {
        return slow.isPresent() && slow.get().get(cpu);
    }

    BitSet allowedAmong(BitSet cpus) {
        return CpuLists.both(cpus, allowed.orElse(cpus));
    }

    /** The lowest CPU of its core. */
    int coreOf(int cpu) {
        return map.online.get(cpu) ? map.siblings(cpu).nextSetBit(0) : cpu;
    }

    /** The lowest CPU that shares its last cache. */
    int cacheOf(int cpu) {
        return map.online.get(cpu) ? map.sharedCache(cpu).nextSetBit(0) : cpu;
    }

    CpuPair pair(int one, int other) {
        return new CpuPair(Math.min(one, other), Math.max(one, other), distance(one, other));
    }

    private Distance distance(int one, int other) {
        // A container may be shown an invented list of online CPUs, which lacks the allowed ones.
        if (!map.online.get(one) || !map.online.get(other)) {
            return Distance.UNKNOWN;
        }
        if (map.siblings(one).get(other)) {
            return Distance.SAME_CORE;
        }
        if (map.sharedCache(one).get(other)) {
            return Distance.SHARED_CACHE;
        }
        for (BitSet socket : map.sockets) {
            if (socket.get(one) != socket.get(other)) {
                return Distance.SEPARATE_SOCKETS;
            }
        }
        return caches.isPresent() ? Distance.SEPARATE_CACHES : Distance.UNKNOWN;
    }
}
