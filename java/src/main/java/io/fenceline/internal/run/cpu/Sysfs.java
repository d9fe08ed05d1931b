package io.fenceline.internal.run.cpu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files under {@code /sys/devices/system} that {@link CpuMap} needs. One that cannot be read counts as empty. */
final class Sysfs {
    static final int UNKNOWN = -1;
    static final Path SYSTEM = Path.of("/sys/devices/system");

    private final Path cpus;
    private final Path nodes;

    Sysfs(Path folder) {
        cpus = folder.resolve("cpu");
        nodes = folder.resolve("node");
    }

    /** Never empty: failing the kernel's list it is the CPUs' folders, and failing those, what the process may use. */
    BitSet online() {
        BitSet online = list(cpus.resolve("online"));
        if (online.isEmpty()) {
            online = CpuLists.of(numbered(cpus, "cpu").filter(cpu -> number(ofCpu(cpu, "online")) != 0));
        }
        return online.isEmpty() ? Pinning.allowed() : online;
    }

    /** All of them if the kernel's list is missing or has none of them. */
    BitSet onlyOnline(BitSet some) {
        BitSet online = list(cpus.resolve("online"));
        BitSet both = CpuLists.both(some, online);
        return both.isEmpty() ? some : both;
    }

    BitSet isolated() {
        return list(cpus.resolve("isolated"));
    }

    BitSet siblings(int cpu) {
        BitSet core = list(ofCpu(cpu, "topology/core_cpus_list"));
        return core.isEmpty() ? list(ofCpu(cpu, "topology/thread_siblings_list")) : core;
    }

    int socket(int cpu) {
        return number(ofCpu(cpu, "topology/physical_package_id"));
    }

    /** Who shares the cache of each level. */
    SortedMap<Integer, BitSet> dataCaches(int cpu) {
        SortedMap<Integer, BitSet> levels = new TreeMap<>();
        numbered(ofCpu(cpu, "cache"), "index").forEach(index -> {
            Path cache = ofCpu(cpu, "cache/index" + index);
            int level = number(cache.resolve("level"));
            if (level > 0 && !text(cache.resolve("type")).equals("Instruction")) {
                levels.put(level, list(cache.resolve("shared_cpu_list")));
            }
        });
        return levels;
    }

    Map<Integer, Integer> nodeOfCpu() {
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

    private static BitSet list(Path file) {
        try {
            return CpuLists.parse(text(file));
        } catch (IllegalArgumentException unknown) {
            return new BitSet();
        }
    }

    private static int number(Path file) {
        String text = text(file);
        return text.matches("\\d{1,9}") ? Integer.parseInt(text) : UNKNOWN;
    }

    static String text(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).strip();
        } catch (IOException unknown) {
            return "";
        }
    }
}
