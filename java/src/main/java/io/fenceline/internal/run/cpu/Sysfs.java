package io.fenceline.internal.run.cpu;

import io.fenceline.cpu.Affinity;
import io.fenceline.cpu.CpuSet;
import io.fenceline.cpu.Topology;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files under {@code /sys/devices/system} that {@link Topology} needs. One that cannot be read counts as empty. */
public final class Sysfs {
    public static final int UNKNOWN = -1;

    private final Path cpus;
    private final Path nodes;

    public Sysfs(Path folder) {
        cpus = folder.resolve("cpu");
        nodes = folder.resolve("node");
    }

    /** Never empty: failing the kernel's list it is the CPUs' folders, and failing those, what the process may use. */
    public CpuSet online() {
        CpuSet online = list(cpus.resolve("online"));
        if (online.isEmpty()) {
            online = CpuSet.of(numbered(cpus, "cpu")
                    .filter(cpu -> number(ofCpu(cpu, "online")) != 0)
                    .toArray());
        }
        return online.isEmpty() ? Affinity.allowed() : online;
    }

    /** All of them if the kernel's list is missing or has none of them. */
    public CpuSet onlyOnline(CpuSet some) {
        CpuSet online = list(cpus.resolve("online"));
        CpuSet both = CpuSet.of(some.stream().filter(online::contains).toArray());
        return both.isEmpty() ? some : both;
    }

    public CpuSet isolated() {
        return list(cpus.resolve("isolated"));
    }

    public CpuSet siblings(int cpu) {
        CpuSet core = list(ofCpu(cpu, "topology/core_cpus_list"));
        return core.isEmpty() ? list(ofCpu(cpu, "topology/thread_siblings_list")) : core;
    }

    public int socket(int cpu) {
        return number(ofCpu(cpu, "topology/physical_package_id"));
    }

    /** Who shares the cache of each level. */
    public SortedMap<Integer, CpuSet> dataCaches(int cpu) {
        SortedMap<Integer, CpuSet> levels = new TreeMap<>();
        numbered(ofCpu(cpu, "cache"), "index").forEach(index -> {
            Path cache = ofCpu(cpu, "cache/index" + index);
            int level = number(cache.resolve("level"));
            if (level > 0 && !text(cache.resolve("type")).equals("Instruction")) {
                levels.put(level, list(cache.resolve("shared_cpu_list")));
            }
        });
        return levels;
    }

    public Map<Integer, Integer> nodeOfCpu() {
        Map<Integer, Integer> nodeOfCpu = new HashMap<>();
        numbered(nodes, "node")
                .forEach(node -> list(nodes.resolve("node" + node + "/cpulist")).stream()
                        .forEach(cpu -> nodeOfCpu.put(cpu, node)));
        return nodeOfCpu;
    }

    private Path ofCpu(int cpu, String file) {
        return cpus.resolve("cpu" + cpu).resolve(file);
    }

    /** The numbers of a folder's entries that are named like {@code cpu12}. */
    private static IntStream numbered(Path folder, String prefix) {
        try (Stream<Path> entries = Files.list(folder)) {
            return Arrays.stream(entries.map(entry -> entry.getFileName().toString())
                    .filter(name -> name.matches(prefix + "\\d{1,6}"))
                    .mapToInt(name -> Integer.parseInt(name.substring(prefix.length())))
                    .toArray());
        } catch (IOException | UncheckedIOException unknown) {
            return IntStream.empty();
        }
    }

    private static CpuSet list(Path file) {
        try {
            return CpuSet.parse(text(file));
        } catch (IllegalArgumentException unknown) {
            return CpuSet.of();
        }
    }

    private static int number(Path file) {
        String text = text(file);
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : UNKNOWN;
    }

    private static String text(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).strip();
        } catch (IOException unknown) {
            return "";
        }
    }
}
