package io.fenceline.internal.run.cpu;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files about CPUs under {@code /sys/devices/system}. One that cannot be read counts as empty. */
public final class Sysfs {
    static final int UNKNOWN = -1;
    static final Path SYSTEM = Path.of("/sys/devices/system");

    /** The favoured cores of one kind are a few percent ahead of the rest, and the kinds of a hybrid are further apart. */
    private static final double SLOW_SHARE = 0.8;

    private final Path cpus;
    private final Path nodes;
    private final Path efficiencyCores;

    public Sysfs(Path folder) {
        cpus = folder.resolve("cpu");
        nodes = folder.resolve("node");
        efficiencyCores = folder.resolveSibling("cpu_atom/cpus");
    }

    /** Never empty: failing the kernel's list it is the CPUs' folders, and failing those, what the process may use. */
    BitSet online() {
        BitSet online = statedOnline();
        return online.isEmpty() ? Pinning.allowed() : online;
    }

    /** Empty if there is neither the kernel's list nor a CPU's folder. */
    public BitSet statedOnline() {
        BitSet online = list(cpus.resolve("online"));
        return online.isEmpty()
                ? CpuLists.of(numbered(cpus, "cpu").filter(cpu -> number(ofCpu(cpu, "online")) != 0))
                : online;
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

    /** Tells a machine that isolates no CPU from one that does not say. */
    public boolean statesIsolated() {
        Path file = cpus.resolve("isolated");
        return Files.isReadable(file) && (text(file).isEmpty() || !list(file).isEmpty());
    }

    public String governor(int cpu) {
        return text(ofCpu(cpu, "cpufreq/scaling_governor"));
    }

    /** The slower cores of a hybrid. Intel lists them, Arm rates every core, and elsewhere the top frequency tells. */
    public Optional<BitSet> slowAmong(BitSet online) {
        BitSet listed = list(efficiencyCores);
        if (!listed.isEmpty()) {
            return Optional.of(CpuLists.both(listed, online));
        }
        // Where the kernel has no ratings, it gives every core the same.
        Optional<BitSet> byRating = farBelowTheBest(online, "cpu_capacity");
        return byRating.filter(slow -> !slow.isEmpty())
                .or(() -> farBelowTheBest(online, "cpufreq/cpuinfo_max_freq"))
                .or(() -> byRating);
    }

    private Optional<BitSet> farBelowTheBest(BitSet online, String file) {
        IntSummaryStatistics all =
                online.stream().map(cpu -> number(ofCpu(cpu, file))).summaryStatistics();
        return all.getMin() == UNKNOWN
                ? Optional.empty()
                : Optional.of(CpuLists.of(
                        online.stream().filter(cpu -> number(ofCpu(cpu, file)) < SLOW_SHARE * all.getMax())));
    }

    public BitSet siblings(int cpu) {
        BitSet core = list(ofCpu(cpu, "topology/core_cpus_list"));
        return core.isEmpty() ? list(ofCpu(cpu, "topology/thread_siblings_list")) : core;
    }

    int socket(int cpu) {
        return number(ofCpu(cpu, "topology/physical_package_id"));
    }

    /** Who shares the cache of each level. */
    public SortedMap<Integer, BitSet> dataCaches(int cpu) {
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

    public static String text(Path file) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).strip();
        } catch (IOException unknown) {
            return "";
        }
    }
}
